// Translates calls: finds the target by the receiver's known class, the class hierarchy or the profile, and then
// expands it, inlines it or calls it.
import { Family } from "../../dex/opcodes.js";
import { MAX_RECEIVERS, Op, type Step } from "../interpreter/body.js";
import { trySelectMethod } from "../runtime/dispatch.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Method } from "../runtime/method.js";
import type { CallSite, Expansion, FastNative } from "../runtime/native.js";
import { dexOf } from "../runtime/resolution.js";
import { doubleOfBits, floatOfBits } from "../runtime/values.js";
import type { Analysis } from "./analysis.js";
import { declaredFact } from "./declared-types.js";
import { Reason } from "./exits.js";
import { Fact } from "./facts.js";
import { analysisToInline } from "./inlining.js";
import type { Jit } from "./jit.js";
import { Kind, kindOfLetter } from "./kinds.js";
import { assignment, type Writer } from "./writer.js";

/** Translates an inlined method, whose arguments are `facts`, and returns what is known of its result. */
export type Inliner = (caller: Writer, analysis: Analysis, facts: Fact[], results: readonly string[]) => Fact;

/** A call that has been made this often to one class alone is taken to have no others. */
const TELLING_COUNT = 20;

class CallTranslation {
  private readonly jit: Jit;
  private readonly args: string[];
  /** The register that the move-result after the call writes, or -1. */
  private readonly dest: number;
  /** The variables that take the result; none if it is unused. */
  private readonly results: readonly string[];

  constructor(
    private readonly writer: Writer,
    private readonly step: Step,
    private readonly inline: Inliner,
  ) {
    const next = writer.analysis.blocks.instructions.at(writer.at + 1);
    this.jit = writer.unit.vm.jit as Jit;
    this.args = writer.operands();
    this.dest = next?.opcode.family === Family.MoveResult ? next.dest : -1;
    this.results = this.dest < 0 ? [] : writer.variables(this.dest, this.resolved.returns);
  }

  private get resolved(): Method {
    return this.step.link as Method;
  }

  translate(): void {
    const { writer, step, resolved } = this;
    if (step.linkedOp !== Op.InvokeStatic) writer.checkNonNull(writer.uses[0]);
    const target = step.linkedOp === Op.InvokeVirtual ? this.soleTarget() : resolved;
    const fact = target === undefined ? this.dispatch() : this.callTarget(target);
    if (this.dest < 0) return;
    const isTelling = fact.cls !== undefined || fact.nonNull || fact.constant !== undefined;
    writer.define(this.dest, resolved.returns, isTelling ? fact : declaredFact(writer, resolved.prototype.returnType));
  }

  private soleTarget(): Method | undefined {
    const { writer, resolved } = this;
    const { cls, exact } = writer.facts[writer.uses[0].register];
    if (exact) return trySelectMethod(cls as JavaClass, resolved);
    const { owner } = writer.body.method;
    const dex = dexOf(owner);
    const named = owner.loader.findLoaded(dex.type(dex.methodOwnerIndex(writer.instruction.index))) ?? resolved.owner;
    const receiver = cls !== undefined && !cls.isInterface && cls.isSubtypeOf(named) ? cls : named;
    const assumption = this.jit.hierarchy.assume(receiver, resolved);
    if (assumption?.target !== undefined) writer.unit.assumptions.add(assumption);
    return assumption?.target;
  }

  /** Tests for the classes that the interpreter has seen, and looks the method up for any other. */
  private dispatch(): Fact {
    const { writer, resolved } = this;
    const seen = this.step.receivers ?? [];
    const cls = `${this.args[0]}.c`;
    const before = writer.facts;
    const bets = writer.unit.speculates && seen.length === 1 && this.step.count >= TELLING_COUNT;
    const only = bets ? trySelectMethod(seen[0], resolved) : undefined;
    if (only !== undefined) {
      writer.emit(`if(${cls}!==${writer.unit.constant(seen[0])})${writer.exit(Reason.Cold)}\n`);
      writer.refine(before[writer.uses[0].register], true, seen[0], true);
      return this.callTarget(only);
    }
    for (const receiver of seen.length <= MAX_RECEIVERS ? seen : []) {
      const target = trySelectMethod(receiver, resolved);
      if (target === undefined) continue;
      writer.facts = before.slice();
      writer.refine(before[writer.uses[0].register], true, receiver, true);
      writer.emit(`if(${cls}===${writer.unit.constant(receiver)}){`);
      this.callTarget(target);
      writer.emit("}else ");
    }
    writer.facts = before;
    writer.emit("{");
    this.call(this.jit.answers.selection(writer.unit, cls, resolved));
    writer.emit("}");
    return new Fact();
  }

  private callTarget(target: Method): Fact {
    const { writer } = this;
    const { unit } = writer;
    const expansion = target.native?.expand;
    if (expansion !== undefined && this.expand(expansion)) {
      if (target.native?.isPure !== true) unit.effects++;
      writer.loop?.noteChange(target.native?.isPure === true ? target.owner : "anything");
      unit.inlined.add(target);
      return new Fact();
    }
    if (target.native?.fast !== undefined && !target.native.hasDeclined) {
      unit.inlined.add(target);
      writer.loop?.noteChange(target.native.isPure ? target.owner : "anything");
      this.callFast(target.native.fast);
      return new Fact();
    }
    const analysis = analysisToInline(writer, this.step, target);
    if (analysis !== undefined) {
      unit.inlined.add(target);
      return this.inline(writer, analysis, this.argumentFacts(), this.results);
    }
    const isRecursive = target === unit.method && !unit.isLoop && target.native === undefined;
    this.call(isRecursive ? unit.name : `${unit.constant(this.jit.linkTo(target))}.call`);
    return new Fact();
  }

  /** A Fact for each of the callee's argument registers. */
  private argumentFacts(): Fact[] {
    const { writer } = this;
    return writer.uses.flatMap(({ register, kind }, i) => {
      let fact = writer.facts[register];
      if (!fact.isDeferred) {
        fact = fact.like();
        fact.alias = this.args[i];
      }
      return kind === Kind.Double ? [fact, new Fact()] : [fact];
    });
  }

  private expand(expansion: Expansion): boolean {
    const { writer, args, results } = this;
    const site: CallSite = {
      args,
      inlinedInto: writer.caller?.body.method,
      constant(index) {
        const { register, kind } = writer.uses[index];
        const { constant, constantHigh } = writer.facts[register];
        if (typeof constant !== "number" || kind === Kind.Int) return constant;
        return kind === Kind.Ref
          ? null
          : kind === Kind.Float
            ? floatOfBits(constant)
            : doubleOfBits(constant, constantHigh);
      },
      classOf: (index) => writer.facts[writer.uses[index].register].cls,
      load: (index, property) => writer.load(writer.uses[index], property),
      name: (value) => writer.unit.constant(value),
      temporary: () => writer.unit.temporary(),
      leaveIf: (condition) => writer.check(condition),
      emit: (statement) => writer.emit(`${statement};`),
    };
    const value = expansion(site);
    if (value === undefined) return false;
    if (results.length > 0) writer.emit(assignment(writer.unit, results, value));
    else if (value !== "") writer.emit(`${typeof value === "string" ? value : value[0]};`);
    return true;
  }

  /** If it declines, the interpreter makes the call, and the code is soon compiled again without this. */
  private callFast(fast: FastNative): void {
    const { writer, results } = this;
    const result = writer.unit.variable("v");
    writer.emit(
      `if((${result}=${writer.unit.constant(fast)}(${this.args.join()}))===void 0)${writer.exit(Reason.Cold)}`,
    );
    writer.unit.effects++;
    if (results.length > 0) writer.emit(`${results[0]}=${this.typed(result)};`);
    if (results.length > 1) writer.emit(`${results[1]}=S.high;`);
  }

  /** Tells V8 the type of a result. */
  private typed(result: string): string {
    const kind = kindOfLetter(this.resolved.returns);
    return kind === Kind.Int ? `${result}|0` : kind === Kind.Ref ? result : `+${result}`;
  }

  private call(callee: string): void {
    const { writer, results, dest } = this;
    const { unit } = writer;
    const kind = kindOfLetter(this.resolved.returns);
    unit.makesCalls = true;
    unit.effects++;
    writer.loop?.noteChange("anything");
    const call = `${callee}(${["d", ...this.args].join()})`;
    const check = `if(S.pending!==0){${writer.pending()}}\n`;
    if (dest < 0) return writer.emit(`${call};${check}`);
    const value = this.typed(call);
    // A handler may still need what the register held before.
    const keepsOld = (writer.analysis.liveness.during(writer.at, dest) & kind) !== 0;
    if (keepsOld) writer.emit(`${unit.variable("v")}=${value};${check}${results[0]}=v;`);
    else writer.emit(`${results[0]}=${value};${check}`);
    if (results.length > 1) writer.emit(`${results[1]}=S.high;`);
  }
}

/** Translates a call, and the move-result after it. */
export function translateCall(writer: Writer, step: Step, inline: Inliner): void {
  new CallTranslation(writer, step, inline).translate();
}
