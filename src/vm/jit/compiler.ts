// Makes the JavaScript function for a whole method, or for one loop that the interpreter is in the middle of.
import { Family } from "../../dex/opcodes.js";
import type { Body, LoopEntry } from "../interpreter/body.js";
import type { Frame } from "../runtime/frame.js";
import type { Entry } from "../runtime/method.js";
import { Pending } from "../runtime/state.js";
import { doubleOfBits, floatOfBits, type Word } from "../runtime/values.js";
import type { Vm } from "../vm.js";
import type { Analysis } from "./analysis.js";
import { compilationOf } from "./compilation.js";
import { declareParameters } from "./declared-types.js";
import { Reason, type Exits } from "./exits.js";
import { Fact } from "./facts.js";
import { FlowGraph } from "./flow-graph.js";
import { KINDS, Kind, kindOfLetter } from "./kinds.js";
import { Translator, type Region } from "./translator.js";
import { Unit, evaluate } from "./unit.js";
import { Writer } from "./writer.js";

/** What a call costs, in ticks. */
const CALL_TICKS = 4;
/** In code units. A longer method's exits share one call, to stay within the size that V8 will optimise. */
const SHARED_EXITS_LENGTH = 1000;

export interface Compiled<Function> {
  readonly unit: Unit;
  readonly source: string;
  readonly run: Function;
}

function newWriter(vm: Vm, analysis: Analysis, isLoop: boolean): Writer {
  const { method, code } = analysis.body;
  const unit = new Unit(vm, method, isLoop, compilationOf(method).generation, code.units.length > SHARED_EXITS_LENGTH);
  const writer = new Writer(unit, analysis, undefined);
  writer.facts = Array.from({ length: code.registers }, () => new Fact());
  return writer;
}

/** Readies the interpreter for the frames that an exit has made. */
function arrive(vm: Vm, reason: Reason, top: Frame, onCold: () => void): Frame {
  if (reason === Reason.Poll) vm.state.pending = Pending.Unwinding;
  else if (reason !== Reason.Call) top.leftCompiledCode = true;
  if (reason === Reason.Cold) onCold();
  return top;
}

// These two are apart from the compiling, so that their closures do not keep the compiler's data alive.

function methodExit(vm: Vm, exits: Exits, { method }: Body, onCold: () => void): unknown {
  const { state, executor } = vm;
  const nothing = method.returns === "L" ? null : 0;
  return (index: number, room: number, ...values: Word[]): Word => {
    if (state.pending === Pending.Exception && !exits.isGuarded(index)) return nothing;
    const top = arrive(vm, exits.reason(index), exits.rebuildFrames(index, values, undefined), onCold);
    if (state.pending !== Pending.Unwinding) return executor.runNested(top, method.returns, room);
    state.thread.save(top);
    return nothing;
  };
}

function loopExit(vm: Vm, exits: Exits, onCold: () => void): unknown {
  return (index: number, frame: Frame, ...values: Word[]): Frame =>
    arrive(vm, exits.reason(index), exits.rebuildFrames(index, values, frame), onCold);
}

/** `onCold` is called each time that the code leaves for something that it was compiled without. */
export function compileMethod(vm: Vm, analysis: Analysis, onCold: () => void): Compiled<Entry> {
  const { body } = analysis;
  const { method, code } = body;
  const writer = newWriter(vm, analysis, false);
  const { unit } = writer;
  const parameters = ["d"];
  let conversions = "";
  let register = code.registers - code.ins;
  declareParameters(writer);
  for (const letter of method.argumentLetters) {
    const kind = kindOfLetter(letter);
    writer.variables(register, letter).forEach((name, half) => {
      parameters.push(name);
      // These tell V8 the types, so that it checks each once.
      if (analysis.liveness.before(0, register + half) === 0 || kind === Kind.Ref) return;
      conversions += kind === Kind.Int ? `${name}|=0;` : `${name}=+${name};`;
    });
    register += letter === "J" || letter === "D" ? 2 : 1;
  }
  const overflow = writer.exit(Reason.Poll);
  const statements = new Translator(writer, { graph: analysis.graph, entry: 0 }).translate(writer.facts);
  const check = unit.makesCalls ? `if((d-=${unit.frameWords})<0||(S.ticks-=${CALL_TICKS})<0)${overflow}\n` : "";
  const source = unit.source(parameters, conversions + check + statements);
  return { unit, source, run: evaluate(source, unit.scope(methodExit(vm, unit.exits.finish(), body, onCold))) };
}

/** The region to compile for a hot backward branch, or undefined if the branch is in no loop. */
export function loopRegion({ blocks, graph }: Analysis, branchPc: number, targetPc: number): Region | undefined {
  const [branch, target] = [branchPc, targetPc].map((pc) => blocks.blockOf[blocks.indexAt[pc]]);
  if (!graph.reducible) return { graph: new FlowGraph(blocks.successors, target), entry: target };
  let loop = graph.loopOf[target];
  while (loop !== undefined && !loop.nodes.has(branch)) loop = loop.parent;
  return loop && { graph, entry: loop.header, blocks: loop.nodes };
}

export function compileLoop(vm: Vm, analysis: Analysis, region: Region, onCold: () => void): Compiled<LoopEntry> {
  const writer = newWriter(vm, analysis, true);
  const { unit } = writer;
  const load = (register: number, kind: Kind): string => {
    const word = `a[${register}]`;
    if (kind === Kind.Float) return `${unit.constant(floatOfBits)}(${word})`;
    if (kind === Kind.Double) return `${unit.constant(doubleOfBits)}(${word},a[${register + 1}])`;
    return kind === Kind.Ref ? `${word}||null` : `${word}|0`;
  };
  const written = analysis.writtenIn(analysis.graph.order);
  declareParameters(writer, (register) => !written.has(register));
  const { instructions, starts } = analysis.blocks;
  const at = starts[region.entry];
  let loads = `${unit.variable("a")}=F.registers;`;
  if (instructions[at].opcode.family === Family.MoveException) loads += `${unit.caught}=F.result;`;
  for (let register = 0; register < writer.facts.length; register++) {
    const live = analysis.liveness.before(at, register);
    for (const kind of KINDS) {
      if ((live & kind) !== 0) loads += `${writer.variable(register, kind)}=${load(register, kind)};`;
    }
  }
  const statements = new Translator(writer, region).translate(writer.facts);
  const source = unit.source(["d", "F"], `d-=${unit.frameWords};${loads}\n${statements}`);
  return { unit, source, run: evaluate(source, unit.scope(loopExit(vm, unit.exits.finish(), onCold))) };
}
