// Translates a method, or one loop of it, block by block in an order that lets facts flow forwards.
import { decodeSwitch } from "../../dex/instruction.js";
import { Family, opcodeNamed } from "../../dex/opcodes.js";
import { isWide } from "../../java/descriptors.js";
import { TESTS, comparison, type Test } from "../arithmetic/rules.js";
import { handlerFor } from "../interpreter/handlers.js";
import { Pending } from "../runtime/state.js";
import type { Analysis } from "./analysis.js";
import type { Inliner } from "./calls.js";
import { oftenCaught } from "./catches.js";
import { declareParameters } from "./declared-types.js";
import { Reason } from "./exits.js";
import { Fact } from "./facts.js";
import type { FlowGraph, Loop } from "./flow-graph.js";
import { arithmeticOperands, translateInstruction } from "./instructions.js";
import { LoopInvariants } from "./invariants.js";
import { Kind } from "./kinds.js";
import type { Poll } from "./loops.js";
import { structure, type Edge, type Node } from "./structure.js";
import { Writer, assignment } from "./writer.js";

const IF_EQ = opcodeNamed("if-eq").value;
const INSTRUCTIONS_PER_TICK = 8;
/** The most that one turn of a loop is charged: a large loop runs only a part of itself each time. */
const MAX_TURN_TICKS = 10;
/** With fewer calls than this, what has not run in an inlined method says little. */
const TELLING_CALLS = 20;

const passes: Readonly<Record<Test, (a: number, b: number) => boolean>> = {
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">=": (a, b) => a >= b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
};

/** The part of a method to translate. */
export interface Region {
  /** Starts at the region's entry, or at least dominates it. */
  readonly graph: FlowGraph;
  readonly entry: number;
  /** Its blocks, if not all. */
  readonly blocks?: ReadonlySet<number>;
}

interface Arrival {
  readonly edge: Edge;
  readonly facts: Fact[];
}

export class Translator {
  /** What is known of the value that an inlined method returns. */
  private returned: Fact | undefined = undefined;
  /** One for each block, and then the further parts of blocks that have compiled handlers. */
  private readonly nodes: Node[];
  /** The one being written. */
  private node: Node = { code: "", edges: [] };
  private readonly arrivals: Arrival[][];
  /** The facts at the start of each block that has been translated. */
  private readonly entering: (Fact[] | undefined)[];
  private readonly loops = new Map<Loop, LoopInvariants>();
  private readonly label: string;

  /** `results` are the variables that take an inlined method's result. */
  constructor(
    private readonly writer: Writer,
    private readonly region: Region,
    private readonly results: readonly string[] = [],
  ) {
    const { successors } = writer.analysis.blocks;
    this.nodes = new Array<Node>(successors.length);
    this.arrivals = successors.map(() => []);
    this.entering = new Array<Fact[] | undefined>(successors.length);
    this.label = writer.unit.label();
  }

  /** The region's statements, given the facts at its entry. */
  translate(facts: Fact[]): string {
    const { graph, entry, blocks } = this.region;
    const start: Edge = { to: entry, code: "" };
    this.arrivals[entry].push({ edge: start, facts });
    // A block may be reached only from one that comes later: in irreducible flow, and on the way out of a loop.
    for (let progress = true; progress; progress &&= !graph.reducible || blocks !== undefined) {
      progress = false;
      for (const block of graph.order) {
        if (this.arrivals[block].length === 0 || this.entering[block] !== undefined) continue;
        this.translateBlock(block);
        progress = true;
      }
    }
    for (const [{ header }, invariants] of this.loops) this.nodes[header].prelude = invariants.finish();
    return start.code + structure(this.nodes, entry, this.label);
  }

  private static readonly inline: Inliner = (caller, analysis: Analysis, args, results) => {
    const callee = new Translator(
      new Writer(caller.unit, analysis, caller),
      { graph: analysis.graph, entry: 0 },
      results,
    );
    const locals = new Array<Fact>(analysis.body.code.registers - args.length).fill(new Fact());
    const { writer } = callee;
    writer.facts = locals.concat(args);
    declareParameters(writer);
    const code = writer.withRestarts(callee.translate(writer.facts));
    const leave = `break ${callee.label}r;`;
    const fallingOut = code.endsWith(leave) ? code.slice(0, -leave.length) : code;
    caller.emit(fallingOut.includes(leave) ? `${callee.label}r:{${fallingOut}}\n` : fallingOut);
    return callee.returned ?? new Fact();
  };

  private factsEntering(block: number): Fact[] {
    const { graph } = this.region;
    const arrivals = this.arrivals[block];
    const facts = arrivals[0].facts.slice();
    if (!graph.reducible) return facts.map(() => new Fact());
    for (let i = 1; i < arrivals.length; i++) {
      const other = arrivals[i].facts;
      for (let register = 0; register < facts.length; register++)
        facts[register] = facts[register].meet(other[register]);
    }
    if (graph.isHeader(block)) {
      for (const register of this.writer.analysis.writtenIn((graph.loopOf[block] as Loop).nodes))
        if (register >= 0) facts[register] = new Fact();
    }
    return facts;
  }

  private invariantsAround(loop: Loop | undefined): LoopInvariants | undefined {
    if (loop === undefined) return this.writer.caller?.loop;
    return this.loops.get(loop) ?? this.invariantsAround(loop.parent);
  }

  /** Marks the objects that are the same in every turn. */
  private enterLoop(loop: Loop): void {
    const { writer } = this;
    const { analysis, facts, at } = writer;
    const invariants = (writer.loop = new LoopInvariants(writer.unit, writer.loop));
    this.loops.set(loop, invariants);
    const written = analysis.writtenIn(loop.nodes);
    facts.forEach((fact, register) => {
      const isObject = analysis.liveness.before(at, register) === Kind.Ref && fact.constant === undefined;
      if (!isObject || written.has(register)) return;
      facts[register] = fact.asInvariant({ loop: invariants, variable: writer.read({ register, kind: Kind.Ref }) });
    });
  }

  /** Makes the edge store the deferred values that its target expects in variables. */
  private settle({ edge, facts }: Arrival, expected: readonly Fact[]): void {
    const at = this.writer.analysis.blocks.starts[edge.to];
    facts.forEach((fact, register) => {
      if (fact.isDeferred && !expected[register].isDeferred) edge.code += this.writer.materialize(register, fact, at);
    });
  }

  private edgeTo(at: number, facts: Fact[] = this.writer.facts): Edge {
    const to = this.writer.analysis.blocks.blockOf[at];
    const arrival = { edge: { to, code: "" }, facts };
    const expected = this.entering[to];
    if (expected === undefined) this.arrivals[to].push(arrival);
    else this.settle(arrival, expected);
    return arrival.edge;
  }

  private isCold(block: number): boolean {
    const { body, unit, analysis, depth } = this.writer;
    const { instructions, starts } = analysis.blocks;
    if (unit.vm.options.jitThreshold === 0 || body.steps[instructions[starts[block]].pc]?.executed === true)
      return false;
    if (instructions[starts[block + 1] - 1].opcode.family === Family.Throw) return true;
    return unit.speculates && (depth === 0 || body.calls >= TELLING_CALLS);
  }

  private translateBlock(block: number): void {
    const { writer, region } = this;
    const { starts } = writer.analysis.blocks;
    const facts = (this.entering[block] = this.factsEntering(block));
    for (const arrival of this.arrivals[block]) this.settle(arrival, facts);
    writer.facts = facts.slice();
    writer.at = starts[block];
    writer.code = "";
    writer.allocated = 0;
    writer.loop = this.invariantsAround(region.graph.loopOf[block]);
    const node: Node = (this.node = this.nodes[block] = { code: "", edges: [] });
    if (region.blocks?.has(block) === false) {
      writer.emit(writer.exit(Reason.Check));
    } else if (this.isCold(block)) {
      writer.emit(writer.exit(Reason.Cold));
    } else {
      if (region.graph.predecessors[block].some((from) => region.graph.rank[from] >= region.graph.rank[block])) {
        const loop = region.graph.loopOf[block] as Loop;
        const poll = this.poll(loop);
        if (region.graph.reducible && poll.runsLong) this.enterLoop(loop);
        // What is left of irreducible flow may be a loop with another head.
        if (region.graph.reducible) node.poll = poll;
        else writer.emit(poll.statement(1));
      }
      this.translateInstructions(starts[block + 1]);
    }
    this.node.code = writer.code;
    if (writer.allocated > 0) node.code = `S.ticks-=${writer.allocated};${node.code}`;
  }

  private poll(loop: Loop): Poll {
    const { writer } = this;
    const { starts } = writer.analysis.blocks;
    let size = 0;
    for (const block of loop.nodes) size += starts[block + 1] - starts[block];
    const ticks = Math.min(Math.ceil(size / INSTRUCTIONS_PER_TICK), MAX_TURN_TICKS);
    writer.unit.effects++;
    const exit = writer.exit(Reason.Poll);
    return {
      statement: (turns) => `if((S.ticks-=${turns * ticks})<0)${exit}\n`,
      runsLong: writer.analysis.runsLong(loop),
    };
  }

  private translateInstructions(end: number): void {
    const { writer } = this;
    for (; writer.at < end; writer.at++) {
      const { node } = this;
      writer.unit.size++;
      if (writer.body.assumptions?.has(writer.instruction.pc)) return writer.emit(writer.exit(Reason.Cold));
      switch (writer.instruction.opcode.family) {
        case Family.Return:
          return this.translateReturn();
        case Family.Throw:
          return void this.translateThrowing();
        case Family.Goto:
          return void node.edges.push(this.edgeTo(writer.analysis.blocks.targets[writer.at][0]));
        case Family.If:
          return this.translateIf(node);
        case Family.Switch:
          return this.translateSwitch(node);
        default:
          if (writer.at + 2 === end && this.translateComparison(node)) return;
          if (!this.translateThrowing()) return writer.emit(writer.exit(Reason.Cold));
      }
    }
    this.node.edges.push(this.edgeTo(end));
  }

  /** As `translateInstruction`, with an edge to a handler for each class of exception that is often caught here. */
  private translateThrowing(): boolean {
    const { writer, node } = this;
    const { unit, body } = writer;
    const { pc, opcode } = writer.instruction;
    const classes = oftenCaught(body.steps[pc], unit.vm.options);
    if (classes.length === 0) return translateInstruction(writer, Translator.inline);
    const { code } = writer;
    const facts = writer.facts.slice();
    const label = unit.label();
    const tests = classes.map((cls) => `${unit.caught}.c===${unit.constant(cls)}`);
    const isCaught = `S.pending===${Pending.Exception}&&(${unit.caught}=S.exception,${tests.join("||")})`;
    writer.code = "";
    writer.catching = `if(${isCaught})break ${label};`;
    const isTranslated = translateInstruction(writer, Translator.inline);
    writer.catching = undefined;
    node.code = `${code}${label}:{${writer.code}}`;
    writer.code = "";

    let choice = node;
    if (opcode.continues) {
      node.test = "S.pending!==0";
      choice = this.followWithPart(node);
    }
    this.node = opcode.continues ? this.followWithPart(node) : { code: "", edges: [] };
    choice.code += "S.pending=0;S.exception=null;";
    classes.forEach((cls, i) => {
      choice.edges.push(this.edgeTo(writer.analysis.blocks.indexAt[handlerFor(body, pc, cls) as number], facts));
      if (i + 1 === classes.length) return;
      choice.test = tests[i];
      choice = this.followWithPart(choice);
    });
    return isTranslated;
  }

  /** Adds an edge to a new part of the current block. */
  private followWithPart({ edges }: Node): Node {
    const part: Node = { code: "", edges: [] };
    edges.push({ to: this.nodes.push(part) - 1, code: "" });
    return part;
  }

  private translateReturn(): void {
    const { writer, results } = this;
    const [low, high] = writer.operands();
    if (writer.caller !== undefined) {
      if (results.length > 0) {
        writer.emit(assignment(writer.unit, results, high === undefined ? low : [low, high]));
        const source = writer.facts[writer.uses[0].register];
        const fact = source.constant !== undefined && !isWide(writer.body.method.returns) ? source : source.like();
        this.returned = this.returned?.meet(fact) ?? fact;
      }
      writer.emit(`break ${this.label}r;`);
    } else if (writer.unit.isLoop) {
      writer.emit(writer.exit(Reason.Check));
    } else {
      writer.emit(`${high === undefined ? "" : `S.high=${high};`}return ${low ?? ""};`);
    }
  }

  private branch(node: Node, test: string, ifTrue: Fact[], ifFalse: Fact[]): void {
    const { at, analysis } = this.writer;
    node.test = test;
    node.edges.push(this.edgeTo(analysis.blocks.targets[at][0], ifTrue), this.edgeTo(at + 1, ifFalse));
  }

  /** Translates a `cmp` and the test of its result as one, if that is all that the result is for. */
  private translateComparison(node: Node): boolean {
    const { writer } = this;
    const { blocks, liveness } = writer.analysis;
    const { opcode, dest } = writer.instruction;
    const next = blocks.instructions[writer.at + 1];
    if (!opcode.operation.startsWith("cmp") || next.opcode.family !== Family.If) return false;
    if (next.sources.length !== 1 || next.sources[0] !== dest) return false;
    if (liveness.before(writer.at + 2, dest) + liveness.before(blocks.targets[writer.at + 1][0], dest) > 0)
      return false;
    const test = comparison(opcode.operation, TESTS[(next.opcode.value - IF_EQ) % 6], arithmeticOperands(writer));
    writer.at++;
    writer.define(dest, "I");
    this.branch(node, test, writer.facts, writer.facts);
    return true;
  }

  private translateIf(node: Node): void {
    const { writer } = this;
    const { uses, facts, at } = writer;
    const test = TESTS[(writer.instruction.opcode.value - IF_EQ) % 6];
    const left = facts[uses[0].register];
    const right = uses.length > 1 ? facts[uses[1].register].constant : 0;
    let outcome: boolean | undefined;
    if (left.constant !== undefined && right !== undefined)
      outcome = passes[test](left.constant as number, right as number);
    else if (left.nonNull && right === 0) outcome = test === "!==";
    if (outcome !== undefined) {
      return void node.edges.push(this.edgeTo(outcome ? writer.analysis.blocks.targets[at][0] : at + 1));
    }

    const isReference = uses[0].kind === Kind.Ref;
    const ifNonZero = facts.slice();
    if (right === 0 && isReference) writer.refine(left, true, undefined, false, ifNonZero);
    else if (right === 0 && left.tested) writer.refine(left.tested.subject, true, left.tested.cls, false, ifNonZero);
    const [a, b = isReference ? "null" : "0"] = isReference ? this.comparedReferences() : writer.operands();
    this.branch(node, a + test + b, test === "!==" ? ifNonZero : facts, test === "===" ? ifNonZero : facts);
  }

  /** V8 reads the header of the left operand of `===`, so that should be the object more likely to be in the cache. */
  private comparedReferences(): string[] {
    const { writer } = this;
    const operands = writer.operands();
    if (operands.length === 1) return operands;
    const [left, right] = writer.uses.map(({ register }) => this.freshness(register));
    return left > right ? operands.reverse() : operands;
  }

  /** Highest for a value that has just been loaded, and lowest for one that has been used. */
  private freshness(register: number): number {
    const { facts, analysis, at } = this.writer;
    if (facts[register].nonNull) return 0;
    return analysis.blocks.instructions[at - 1]?.dest === register ? 2 : 1;
  }

  private translateSwitch(node: Node): void {
    const { writer } = this;
    const { keys } = decodeSwitch(writer.body.code.units, writer.instruction);
    const keysByTarget = new Map<number, number[]>();
    writer.analysis.blocks.targets[writer.at].forEach((target, i) => {
      if (target === writer.at + 1) return;
      if (!keysByTarget.has(target)) keysByTarget.set(target, []);
      keysByTarget.get(target)?.push(keys[i]);
    });
    node.cases = { operand: writer.operands()[0], keys: [...keysByTarget.values()] };
    for (const target of [writer.at + 1, ...keysByTarget.keys()]) node.edges.push(this.edgeTo(target));
  }
}
