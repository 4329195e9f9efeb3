// Decides when to compile, and puts compiled code in place and takes it out again.
import { Op, type Body, type Step } from "../interpreter/body.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Entry, Method } from "../runtime/method.js";
import type { Word } from "../runtime/values.js";
import type { Vm } from "../vm.js";
import { nativeAdapter } from "./adapters.js";
import { Analysis } from "./analysis.js";
import { Answers } from "./answers.js";
import { noteCatch } from "./catches.js";
import { compilationOf, type Code, type Compilation } from "./compilation.js";
import { compileLoop, compileMethod, loopRegion, type Compiled } from "./compiler.js";
import { Hierarchy } from "./hierarchy.js";

// What each adds to the heat of a method.
const CALL_HEAT = 16;
const TURN_HEAT = 4;
/** The interpreter gains little by calling a short method's compiled code, and compiled callers mostly inline it. */
const SHORT_CALL_HEAT = 1;
/** A call from compiled code is slower, and V8 is about to optimise the caller around it. */
const COMPILED_CALL_HEAT = 48;
const FEW_CALLS = 8;
/** In code units. */
const SHORT_LENGTH = 16;
/** How often code may leave for its cold parts before it is compiled again; it doubles each time. */
const COLD_EXITS = 24;
/** What compiling one instruction costs. */
const COMPILING_TICKS = 20_000;
/** Until it has compiled this many functions, the JIT's own code is not worth optimising. */
const SHORT_RUN_UNITS = 500;
/** Registers times code units. The analyses of a larger method would take too much memory. */
const MAX_AREA = 20_000_000;

/** Told of each function that the JIT makes. `name` is the JavaScript function's, as profilers show it. */
export type CompilationObserver = (name: string, method: Method, source: string) => void;

export class Jit {
  readonly hierarchy = new Hierarchy();
  readonly answers = new Answers((method) => this.prepare(method));
  readonly observers = new Set<CompilationObserver>();
  private readonly installed = new Set<Code>();
  private readonly threshold: number;
  private count: number = 0;

  constructor(private readonly vm: Vm) {
    this.threshold = vm.options.jitThreshold * CALL_HEAT;
  }

  /** Counts a call of a method that is not compiled. If that makes it hot, returns its compiled code. */
  countCall(method: Method): Entry | undefined {
    const body = method.body ?? (this.threshold === 0 ? this.vm.executor.bodyOf(method) : undefined);
    return body && this.warm(body, body.steps.length <= SHORT_LENGTH ? SHORT_CALL_HEAT : CALL_HEAT);
  }

  private warm(body: Body, heat: number): Entry | undefined {
    if ((body.heat += heat) < this.threshold) return undefined;
    const compilation = compilationOf(body.method);
    this.install(
      body,
      (analysis, onCold) => compileMethod(this.vm, analysis, onCold),
      (run) => {
        compilation.code = run;
        this.updateEntry(compilation);
      },
    );
    return compilation.code;
  }

  /** Counts a backward branch. If that makes its loop hot, the interpreter will enter compiled code at the loop's head. */
  countTurn(body: Body, branch: Step, target: number): void {
    body.heat += TURN_HEAT;
    body.stepAt(target).turns++;
    if ((branch.count += TURN_HEAT) <= this.threshold) return;
    branch.count = 0;
    // Compiling the whole of a method that is seldom called would only have V8 learn and optimise its loops again.
    if (body.calls < FEW_CALLS) body.heat = 0;
    let header: Step | undefined;
    this.install(
      body,
      (analysis, onCold) => {
        const region = loopRegion(analysis, branch.instruction.pc, target);
        const { instructions, starts } = analysis.blocks;
        header = region && body.stepAt(instructions[starts[region.entry]].pc);
        if (region !== undefined && header?.loop === undefined) return compileLoop(this.vm, analysis, region, onCold);
        branch.count = -64 * (this.threshold + 1);
        return undefined;
      },
      (run) => {
        (header as Step).loop = run;
        (header as Step).op = run === undefined ? Op.Link : Op.EnterLoop;
        if (run === undefined) branch.count = this.threshold >> 1;
      },
    );
  }

  /** Counts an exception that the interpreter has caught. Once that is common, compiled code is to catch it too. */
  countCatch(body: Body, pc: number, thrown: JavaClass): void {
    if (noteCatch(body.stepAt(pc), thrown, this.vm.options)) this.forget(body.method);
  }

  /** Compiles, and calls `set` with the function; and later with undefined, if the function is discarded. */
  private install<Function>(
    body: Body,
    compile: (analysis: Analysis, onCold: () => void) => Compiled<Function> | undefined,
    set: (run: Function | undefined) => void,
  ): void {
    const { method, code } = body;
    const compilation = compilationOf(method);
    compilation.refused ||= code.registers * code.units.length > MAX_AREA;
    if (compilation.refused || this.vm.watchers.length > 0) return;
    const installed = new InstalledCode(compilation, set);
    let compiled: Compiled<Function> | undefined;
    try {
      const work = (): typeof compiled => compile(compilation.analysis ?? new Analysis(body), installed.onCold);
      const { withoutOptimiser } = this.vm.host;
      compiled = withoutOptimiser !== undefined && this.count++ < SHORT_RUN_UNITS ? withoutOptimiser(work) : work();
    } catch (error) {
      // The method nests too deeply for our stack, or for that of V8's parser.
      if (!(error instanceof RangeError)) throw error;
      compilation.refused = true;
    }
    if (compiled === undefined) return;
    const { unit, source, run } = compiled;
    for (const each of [method, ...unit.inlined]) installed.dependOn(compilationOf(each).dependents);
    this.vm.state.spend(unit.size * COMPILING_TICKS);
    installed.dependOn(this.installed);
    for (const { dependents } of unit.assumptions) installed.dependOn(dependents);
    for (const observer of this.observers) observer(unit.name, method, source);
    set(run);
  }

  private updateEntry(compilation: Compilation): void {
    const { method, code } = compilation;
    const { native } = method;
    const interpreted: Entry = (room: number, ...words: Word[]): Word => {
      const compiled = native?.routine === undefined ? this.tryCountCall(compilation) : undefined;
      return compiled === undefined ? this.vm.executor.callNested(method, words, room) : compiled(room, ...words);
    };
    const adapts =
      native !== undefined && (native.fast ?? native.forward ?? native.relay ?? native.plain) !== undefined;
    if (adapts) compilation.setEntry(nativeAdapter(this.vm, method, native, interpreted));
    else compilation.setEntry(code ?? interpreted);
  }

  /** Without a Body the code is not verified yet, and a fault in it is the interpreter's to raise. */
  private tryCountCall({ method, code }: Compilation): Entry | undefined {
    return code ?? (method.body && this.warm(method.body, COMPILED_CALL_HEAT));
  }

  private prepare(method: Method): void {
    if (method.entry === undefined) this.updateEntry(compilationOf(method));
  }

  /** The object through which compiled code calls the method directly. */
  linkTo(method: Method): object {
    this.prepare(method);
    return compilationOf(method).link;
  }

  /** Discards all code that contains the method, which now behaves otherwise. */
  forget({ compilation }: Method): void {
    if (compilation === undefined) return;
    for (const code of compilation.dependents) code.discard();
    if (compilation.method.entry !== undefined) this.updateEntry(compilation);
  }

  /** Discards all compiled code. */
  forgetAll(): void {
    for (const code of this.installed) code.discard();
  }

  /** Whether `admit` has anything to do for the class. */
  isDisturbedBy(cls: JavaClass): boolean {
    return this.hierarchy.brokenBy(cls).length > 0;
  }

  /** Discards the code that counts on the class having no instances, and tells whether there was any to unwind. */
  admit(cls: JavaClass): boolean {
    const broken = this.hierarchy.brokenBy(cls);
    for (const assumption of broken) {
      assumption.target = undefined;
      for (const code of assumption.dependents) code.discard();
    }
    return broken.length > 0;
  }
}

class InstalledCode implements Code {
  private coldExitsLeft: number;
  /** The sets that it is in, until it is discarded. */
  private memberships: Set<Code>[] = [];

  constructor(
    private readonly compilation: Compilation,
    private readonly set: (run: undefined) => void,
  ) {
    this.coldExitsLeft = COLD_EXITS << Math.min(compilation.generation, 16);
  }

  readonly onCold = (): void => {
    if (--this.coldExitsLeft === 0) this.discard();
  };

  dependOn(dependents: Set<Code>): void {
    dependents.add(this);
    this.memberships.push(dependents);
  }

  discard(): void {
    if (this.memberships.length === 0) return;
    for (const dependents of this.memberships) dependents.delete(this);
    this.memberships = [];
    this.compilation.generation++;
    this.set(undefined);
  }
}
