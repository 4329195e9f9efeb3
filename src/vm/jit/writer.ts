// Writes the statements for one method's instructions, whether it is the unit's own method or an inlined one, and keeps
// track of what its registers hold. Variables are named by kind, register and depth of inlining: `i3`, `r0_1`.
import type { Instruction } from "../../dex/instruction.js";
import { Family } from "../../dex/opcodes.js";
import type { Body } from "../interpreter/body.js";
import { FRAME_WORDS } from "../runtime/frame.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Property } from "../runtime/properties.js";
import { doubleOfBits, floatOfBits } from "../runtime/values.js";
import type { Analysis } from "./analysis.js";
import { Reason } from "./exits.js";
import { Fact } from "./facts.js";
import type { Invariant, LoopInvariants } from "./invariants.js";
import { KINDS, Kind, kindOfLetter, type Use } from "./kinds.js";
import type { Unit } from "./unit.js";

/** An expression, or those for the low and high words of a long. The second may use the first's value as `r`. */
export type Expression = string | readonly [low: string, high: string];

export function numberLiteral(value: number): string {
  if (Number.isFinite(value)) return value < 0 || Object.is(value, -0) ? `(-${-value})` : String(value);
  return `(${Number.isNaN(value) ? 0 : Math.sign(value)}/0)`;
}

const mentions = (expression: string, variable: string): boolean => expression.split(/\W+/).includes(variable);

/** Statements that give each variable its word of `value`, as if all at once. */
export function assignment(unit: Unit, variables: readonly string[], value: Expression): string {
  if (typeof value === "string") return variables[0] === value ? "" : `${variables[0]}=${value};`;
  const [low, high] = variables;
  if (!mentions(value[1], low)) return `${low}=${value[0]};${high}=${value[1].replace(/\br\b/g, low)};`;
  return `${unit.variable("r")}=${value[0]};${high}=${value[1]};${low}=r;`;
}

function slotOf(slots: Map<string, number>, variable: string): number {
  if (!slots.has(variable)) slots.set(variable, slots.size);
  return slots.get(variable) as number;
}

export class Writer {
  readonly body: Body;
  readonly depth: number;
  /** By register. */
  facts: Fact[] = [];
  /** The current instruction. */
  at: number = 0;
  /** The current block's statements so far. */
  code: string = "";
  /** Bytes that the current block allocates. */
  allocated: number = 0;
  /** If the current instruction has compiled handlers, the statement that passes them an exception of theirs. */
  catching: string | undefined = undefined;
  /** The innermost loop around the current instruction, in this method or in one that it is inlined into. */
  loop: LoopInvariants | undefined = undefined;
  /** What its frame and its callers' take on the heap. */
  private readonly heapWords: number;
  /** The unit's effects when this method began. */
  private readonly effectsAtStart: number;
  /** The labels of the exits that make an inlined method's call again, in the interpreter. */
  private readonly restarts = new Map<Reason, { readonly label: string; readonly exit: string }>();

  constructor(
    readonly unit: Unit,
    readonly analysis: Analysis,
    readonly caller: Writer | undefined,
  ) {
    this.body = analysis.body;
    this.depth = caller === undefined ? 0 : caller.depth + 1;
    this.effectsAtStart = unit.effects;
    this.heapWords = (caller?.heapWords ?? 0) + this.body.blankRegisters.length + FRAME_WORDS;
    unit.heapWords = Math.max(unit.heapWords, this.heapWords);
  }

  get instruction(): Instruction {
    return this.analysis.blocks.instructions[this.at];
  }

  get uses(): readonly Use[] {
    return this.analysis.kinds.uses[this.at];
  }

  emit(code: string): void {
    this.code += code;
  }

  variable(register: number, kind: Kind): string {
    const name = (kind === Kind.Int ? "i" : kind === Kind.Ref ? "r" : kind === Kind.Float ? "f" : "g") + register;
    return this.unit.variable(this.depth === 0 ? name : `${name}_${this.depth}`);
  }

  /** The variables of a value with this shorty letter. */
  variables(register: number, letter: string): string[] {
    const first = this.variable(register, kindOfLetter(letter));
    return letter === "J" ? [first, this.variable(register + 1, Kind.Int)] : [first];
  }

  /** A variable or a literal. */
  read({ register, kind }: Use, { constant, constantHigh, alias }: Fact = this.facts[register]): string {
    if (constant === undefined) return alias ?? this.variable(register, kind);
    if (typeof constant !== "number") return this.unit.constant(constant);
    if (kind === Kind.Ref) return "null";
    if (kind === Kind.Int) return numberLiteral(constant);
    return numberLiteral(kind === Kind.Float ? floatOfBits(constant) : doubleOfBits(constant, constantHigh));
  }

  /** What the current instruction reads. */
  operands(): string[] {
    return this.uses.map((use) => this.read(use));
  }

  /** The Invariant for what these properties lead to from an operand, if there can be one. */
  invariantOf({ register }: Use, property: Property): Invariant | undefined {
    const { invariant } = this.facts[register];
    return invariant?.loop === this.loop ? invariant?.loop.load(invariant, property) : undefined;
  }

  /** An expression for a property of an operand. */
  load(use: Use, property: Property): string {
    const inPlace = `${this.read(use)}.${property.key}`;
    const invariant = this.invariantOf(use, property);
    return invariant?.loop.expression(invariant, inPlace) ?? inPlace;
  }

  /** Notes that the register's variables have been given a new value. */
  define(register: number, letter: string, fact: Fact = new Fact()): void {
    this.facts[register] = fact;
    if (letter === "J" || letter === "D") this.facts[register + 1] = new Fact();
  }

  /** Gives the current instruction its result. */
  result(letter: string, value: Expression, fact?: Fact): void {
    const { dest } = this.instruction;
    this.emit(assignment(this.unit, this.variables(dest, letter), value));
    this.define(dest, letter, fact);
  }

  /** Gives the current instruction a result that is known now, as register bits. */
  constantResult(low: number, high?: number): void {
    const { dest } = this.instruction;
    this.facts[dest] = Fact.ofBits(low, high);
    if (high !== undefined) this.facts[dest + 1] = Fact.ofBits(high);
  }

  /** Statements that put a deferred value in the variables that the instruction `at` will look for it in. */
  materialize(register: number, fact: Fact, at: number): string {
    const live = this.analysis.liveness.before(at, register);
    let code = "";
    for (const kind of KINDS) {
      if ((live & kind) !== 0) code += `${this.variable(register, kind)}=${this.read({ register, kind }, fact)};`;
    }
    return code;
  }

  /** Adds to what is known of a value, in every register that holds it. */
  refine(
    { origin }: Fact,
    nonNull: boolean,
    cls?: JavaClass,
    exact: boolean = false,
    facts: Fact[] = this.facts,
  ): void {
    for (let register = 0; register < facts.length; register++) {
      const fact = facts[register];
      if (fact.origin !== origin) continue;
      const keepsClass = cls === undefined || fact.exact || (!exact && fact.cls?.isSubtypeOf(cls) === true);
      facts[register] = fact.with(
        nonNull || fact.nonNull,
        keepsClass ? fact.cls : cls,
        keepsClass ? fact.exact : exact,
      );
    }
  }

  /** Adds its callers' frames, and then its own, to the exit that is being made. */
  private save(slots: Map<string, number>, duringCall: boolean): void {
    const { liveness } = this.analysis;
    const { exits } = this.unit;
    const { pc, opcode } = this.instruction;
    this.caller?.save(slots, true);
    exits.addFrame(this.body, pc, opcode.family === Family.MoveException ? slotOf(slots, this.unit.caught) : -1);
    for (let register = 0; register < this.facts.length; register++) {
      const live = duringCall ? liveness.during(this.at, register) : liveness.before(this.at, register);
      if (live === 0) continue;
      const { constant, constantHigh } = this.facts[register];
      if (constant !== undefined) {
        exits.addConstant(register, constant);
        if ((live & Kind.Double) !== 0) exits.addConstant(register + 1, constantHigh);
        continue;
      }
      // Only a constant can be live as two kinds, and then either has its bits.
      const kind = KINDS.find((each) => (live & each) !== 0) as Kind;
      exits.addValue(register, kind, slotOf(slots, this.read({ register, kind })));
    }
  }

  private get isGuarded(): boolean {
    return this.analysis.blocks.handlers[this.at].length > 0 || this.caller?.isGuarded === true;
  }

  /** Until an inlined method has had an effect its call can be made again, so all its exits can be one. */
  private get canRestart(): boolean {
    return this.caller !== undefined && this.effectsAtStart === this.unit.effects;
  }

  /** A statement that leaves compiled code at the current instruction. */
  exit(reason: Reason): string {
    if (this.caller !== undefined && this.canRestart) {
      if (this.caller.canRestart) return this.caller.exit(reason);
      const restart = this.restarts.get(reason) ?? { label: this.unit.label(), exit: this.caller.exit(reason) };
      this.restarts.set(reason, restart);
      return `break ${restart.label};`;
    }
    const slots = this.unit.sharedSlots ?? new Map<string, number>();
    const index = this.unit.exits.add(reason, this.isGuarded, () => this.save(slots, reason === Reason.Call));
    return this.unit.exit(index, slots);
  }

  /** Statements for when a call or a throw has left something pending. */
  pending(): string {
    return this.nearestCatching + this.exit(Reason.Call);
  }

  private get nearestCatching(): string {
    if (this.analysis.blocks.handlers[this.at].length > 0) return this.catching ?? "";
    return this.caller?.nearestCatching ?? "";
  }

  /** Adds the exits that an inlined method's statements share. Control must not fall out of `code`. */
  withRestarts(code: string): string {
    let whole = code;
    for (const { label, exit } of this.restarts.values()) whole = `${label}:{${whole}}${exit}`;
    return whole;
  }

  /** Leaves the instruction to the interpreter if any of the conditions holds. An empty one never does. */
  check(...conditions: string[]): void {
    const condition = conditions.filter((each) => each !== "").join("||");
    if (condition !== "") this.emit(`if(${condition})${this.exit(Reason.Check)}\n`);
  }

  /** As `check`, and also if the reference is null. */
  checkNonNull(use: Use, ...conditions: string[]): void {
    const fact = this.facts[use.register];
    this.check(fact.nonNull ? "" : `${this.read(use)}===null`, ...conditions);
    if (!fact.nonNull) this.refine(fact, true);
  }
}
