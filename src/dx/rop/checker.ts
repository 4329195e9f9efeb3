// Checks the invariants of docs/rop.md. It runs after every pass under `dx --debug` and in the tests. It shares no
// liveness with the allocator: it works that out again, in the plainest way, to be a judge of it.
import { SSA_PASSES, type Pass } from "../options.js";
import { NONE } from "../tables/column.js";
import { immediateDominators, reversePostorder, walkDominatorTree } from "./flow.js";
import { Trait, type Block, type Instruction, type Local, type Register, type RopMethod } from "./ir.js";
import { Kind } from "./kind.js";
import { Form } from "./rops.js";

/** A fault of dx's own, and so no InputError. */
export class InvariantError extends Error {}

export function checkMethod(method: RopMethod, pass: Pass): void {
  try {
    const isSsa = (SSA_PASSES as readonly Pass[]).includes(pass);
    const predecessors = findPredecessors(method);
    for (const block of method.blocks.toArray()) checkBlock(method, block, predecessors[block], isSsa);
    if (pass === "simulate") return;
    checkLinks(method, predecessors);
    if (isSsa) checkSingleAssignment(method);
    if (pass === "allocate") checkPlaces(method, (register) => wordsOf(method, register));
    else if (isSsa) checkPlaces(method, websOf(method));
  } catch (error) {
    if (error instanceof InvariantError)
      error.message = `${method.name ?? "a synthetic method"} after ${pass}: ${error.message}`;
    throw error;
  }
}

function demand(condition: boolean, block: Block, rule: string): asserts condition {
  if (!condition) throw new InvariantError(`block ${block}: ${rule}`);
}

function findPredecessors({ blocks }: RopMethod): Block[][] {
  const predecessors = blocks.toArray().map((): Block[] => []);
  for (const block of blocks.toArray()) {
    for (const successor of new Set(blocks.successors.toArray(block))) {
      demand(successor in predecessors, block, "a successor is not in the method");
      demand(successor !== 0, block, "it leads to the entry");
      predecessors[successor].push(block);
    }
  }
  return predecessors;
}

function handlersOf({ blocks }: RopMethod, block: Block): Block[] {
  return blocks.successors.toArray(block).slice(0, blocks.catchTypes(block).length);
}

function expectedSuccessors(method: RopMethod, block: Block): number {
  const { blocks, instructions } = method;
  const handlers = blocks.catchTypes(block).length;
  const counts: Partial<Record<Form, number>> = {
    [Form.Goto]: 1,
    [Form.If]: 2,
    [Form.Return]: 0,
    [Form.Throw]: handlers,
  };
  const { form } = method.lastOp(block);
  if (form === Form.Switch) return (instructions.constant(blocks.last[block]) as number[]).length + 1;
  return counts[form] ?? handlers + 1;
}

function checkBlock(method: RopMethod, block: Block, predecessors: readonly Block[], isSsa: boolean): void {
  const { blocks, instructions } = method;
  const chain = instructions.toArray(blocks.first[block]);
  const last = blocks.last[block];
  demand(chain.at(-1) === last, block, "its instructions do not lead to its last");
  const op = instructions.op(last);
  const catchTypes = blocks.catchTypes(block);
  demand(op.form >= Form.Goto || op.throws, block, "it does not branch");
  demand(instructions.result[last] === NONE, block, "its last instruction has a result");
  demand(
    blocks.successors.length(block) === expectedSuccessors(method, block),
    block,
    "its successors do not fit its last instruction",
  );
  demand(catchTypes.length === 0 || op.throws, block, "it has handlers and cannot throw");
  demand(!catchTypes.slice(0, -1).includes(undefined), block, "a catch-all is not the last handler");
  demand(isSsa || blocks.firstPhi[block] === NONE, block, "it has a phi outside SSA form");
  if (op.throws && op.form !== Form.Call && op.result !== Kind.Void) {
    const { form } = instructions.op(blocks.first[method.primarySuccessor(block)]);
    demand(form === Form.MoveResultPseudo, block, "its result is lost");
  }
  const onlyCatches = (from: Block): boolean =>
    handlersOf(method, from).includes(block) && method.primarySuccessor(from) !== block;
  chain.forEach((instruction, i) => {
    const { form, name } = instructions.op(instruction);
    demand(form < Form.Goto || instruction === last, block, `${name} is not last`);
    demand(form !== Form.MoveParam || block === 0, block, "move-param is outside the entry");
    demand(form !== Form.Phi && kindsAgree(method, instruction), block, `${name} has the wrong registers`);
    if (form === Form.MoveException) {
      demand(i === 0 && predecessors.every(onlyCatches), block, "move-exception does not start a handler");
    } else if (form === Form.MoveResult || form === Form.MoveResultPseudo) {
      const [from] = predecessors;
      const isPlaced = i === 0 && predecessors.length === 1 && method.primarySuccessor(from) === block;
      demand(isPlaced, block, `${name} is misplaced`);
      const producer = method.lastOp(from);
      demand(from + 1 === block && producer.throws, block, `${name} does not follow what throws`);
      demand((producer.form === Form.Call) === (form === Form.MoveResult), block, `${name} follows ${producer.name}`);
    }
  });
}

function kindsAgree({ instructions, registers }: RopMethod, instruction: Instruction): boolean {
  const op = instructions.op(instruction);
  const register = instructions.result[instruction];
  const result = register === NONE ? undefined : registers.kind[register];
  const sources = instructions.sources.toArray(instruction).map((source) => registers.kind[source]);
  switch (op.form) {
    case Form.Move:
    case Form.MoveForCast:
    case Form.Phi:
      return sources.length > 0 && sources.every((kind) => kind === result);
    case Form.Const:
      return typeof instructions.constant(instruction) === (registers.width(register) === 2 ? "bigint" : "number");
    case Form.Binary:
    case Form.Literal:
      return (result ?? op.result) === op.result && sources.join() === op.sources.join();
    case Form.MarkLocal:
      return result === undefined && sources.length === 1;
    default:
      return sources.every((kind) => kind <= Kind.Ref);
  }
}

function checkLinks(method: RopMethod, predecessors: readonly Block[][]): void {
  demand(reversePostorder(method).length === method.blocks.count, 0, "some block is unreachable");
  predecessors.forEach((actual, block) => {
    const listed = method.blocks.predecessors.toArray(block).sort((a, b) => a - b);
    demand(listed.join() === actual.join(), block, "stale predecessors");
  });
}

function checkSingleAssignment(method: RopMethod): void {
  const { blocks, instructions, registers } = method;
  const assigned = new Set<Register>();
  const visible: Register[] = [];
  const isVisible = new Set<Register>();
  const areVisible = (sources: readonly Register[]): boolean => sources.every((source) => isVisible.has(source));
  const enter = (block: Block): number => {
    const depth = visible.length;
    for (const instruction of method.contents(block)) {
      const { form, name } = instructions.op(instruction);
      const result = instructions.result[instruction];
      const sources = instructions.sources.toArray(instruction);
      if (form === Form.Phi) {
        demand(
          kindsAgree(method, instruction) && sources.length === blocks.predecessors.length(block),
          block,
          "bad phi",
        );
      } else {
        demand(areVisible(sources), block, `${name} is not dominated by its sources`);
      }
      if (result === NONE) continue;
      demand(!registers.is(result, Trait.Variable) && !assigned.has(result), block, `${name} assigns a register again`);
      demand(registers.definition[result] === instruction, block, `the result of ${name} has another definition`);
      assigned.add(result);
      isVisible.add(result);
      visible.push(result);
    }
    for (const successor of blocks.successors.toArray(block)) {
      demand(areVisible(phiSources(method, block, successor)), block, "a phi's source does not reach it");
    }
    return depth;
  };
  walkDominatorTree(method, immediateDominators(method, reversePostorder(method)), enter, (depth) => {
    for (const register of visible.splice(depth)) isVisible.delete(register);
  });
}

function phiSources({ blocks, instructions }: RopMethod, from: Block, to: Block): Register[] {
  const phis = instructions.toArray(blocks.firstPhi[to]);
  const place = phis.length > 0 ? blocks.predecessors.toArray(to).indexOf(from) : -1;
  return phis.map((phi) => instructions.sources.at(phi, place));
}

function wordsOf({ registers }: RopMethod, register: Register): number[] {
  return Array.from({ length: registers.width(register) }, (_, i) => registers.number[register] + i);
}

/** The place that each SSA register will have: one for all that phis or a variable's name join. */
function websOf(method: RopMethod): (register: Register) => Register[] {
  const { instructions } = method;
  const parents = new Map<Register, Register>();
  const marked = new Map<Local, Register>();
  const root = (register: Register): Register => {
    let at = register;
    for (let parent = parents.get(at); parent !== undefined; parent = parents.get(at)) at = parent;
    if (at !== register) parents.set(register, at);
    return at;
  };
  const join = (one: Register, other: Register): void => {
    if (root(one) !== root(other)) parents.set(root(other), root(one));
  };
  for (const instruction of method.blocks.toArray().flatMap((block) => method.contents(block))) {
    const { form } = instructions.op(instruction);
    const sources = instructions.sources.toArray(instruction);
    if (form === Form.Phi) for (const source of sources) join(instructions.result[instruction], source);
    if (form !== Form.MarkLocal) continue;
    join(marked.get(instructions.literal[instruction]) ?? sources[0], sources[0]);
    marked.set(instructions.literal[instruction], sources[0]);
  }
  return (register) => [root(register)];
}

/** No assignment may land on the place of another live register, unless it is a move from that very place. */
function checkPlaces(method: RopMethod, placesOf: (register: Register) => number[]): void {
  const { instructions, registers } = method;
  const blocks = method.blocks.toArray();
  const liveIn = blocks.map(() => new Set<Register>());
  const sweep = (block: Block, onWrite?: (instruction: Instruction, live: Set<Register>) => void): Set<Register> => {
    const successors = method.blocks.successors.toArray(block);
    const live = new Set(successors.flatMap((next) => [...liveIn[next], ...phiSources(method, block, next)]));
    for (const instruction of method.contents(block).reverse()) {
      if (instructions.result[instruction] !== NONE) {
        live.delete(instructions.result[instruction]);
        onWrite?.(instruction, live);
      }
      if (instructions.op(instruction).form === Form.Phi) continue;
      for (const source of instructions.sources.toArray(instruction)) live.add(source);
    }
    return live;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (const block of blocks.toReversed()) {
      const live = sweep(block);
      changed ||= live.size !== liveIn[block].size;
      liveIn[block] = live;
    }
  }
  demand(liveIn[0].size === 0, 0, "a register is read before it is assigned");
  for (const block of blocks) {
    sweep(block, (instruction, live) => {
      const { form, name } = instructions.op(instruction);
      const result = instructions.result[instruction];
      const places = placesOf(result);
      const staysPut = form === Form.Move && places[0] === placesOf(instructions.sources.at(instruction, 0))[0];
      if (staysPut && registers.number[result] !== NONE) return;
      for (const other of live) {
        demand(!placesOf(other).some((place) => places.includes(place)), block, `${name} overwrites a live register`);
      }
    });
  }
}
