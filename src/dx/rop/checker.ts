// Checks the invariants of docs/rop.md. It runs after every pass under `dx --debug` and in the tests. It shares no
// liveness with the allocator: it works that out again, in the plainest way, to be a judge of it.
import type { LocalVariable } from "../../classfile/code.js";
import { SSA_PASSES, type Pass } from "../options.js";
import { immediateDominators, numberBlocks, reversePostorder, walkDominatorTree } from "./flow.js";
import type { Block, Instruction, Register, RopMethod } from "./ir.js";
import { Kind } from "./kind.js";
import { Form } from "./rops.js";

/** A fault of dx's own, and so no InputError. */
export class InvariantError extends Error {}

export function checkMethod(method: RopMethod, pass: Pass): void {
  try {
    const isSsa = (SSA_PASSES as readonly Pass[]).includes(pass);
    numberBlocks(method);
    const predecessors = findPredecessors(method);
    for (const block of method.blocks) checkBlock(block, predecessors[block.index], isSsa);
    if (pass === "simulate") return;
    checkLinks(method, predecessors);
    if (isSsa) checkSingleAssignment(method);
    if (pass === "allocate")
      checkPlaces(method, (register) => Array.from({ length: register.width }, (_, i) => register.number + i));
    else if (isSsa) checkPlaces(method, websOf(method));
  } catch (error) {
    if (error instanceof InvariantError)
      error.message = `${method.name ?? "a synthetic method"} after ${pass}: ${error.message}`;
    throw error;
  }
}

function demand(condition: boolean, block: Block, rule: string): asserts condition {
  if (!condition) throw new InvariantError(`block ${block.index}: ${rule}`);
}

function findPredecessors({ blocks }: RopMethod): Block[][] {
  const predecessors = blocks.map((): Block[] => []);
  for (const block of blocks) {
    for (const successor of new Set(block.successors)) {
      demand(blocks[successor.index] === successor, block, "a successor is not in the method");
      demand(successor.index !== 0, block, "it leads to the entry");
      predecessors[successor.index].push(block);
    }
  }
  return predecessors;
}

function handlersOf(block: Block): Block[] {
  return block.successors.slice(0, block.catchTypes?.length ?? 0);
}

function expectedSuccessors({ last, catchTypes = [] }: Block): number {
  const counts: Partial<Record<Form, number>> = {
    [Form.Goto]: 1,
    [Form.If]: 2,
    [Form.Return]: 0,
    [Form.Throw]: catchTypes.length,
  };
  if (last.op.form === Form.Switch) return (last.constant as number[]).length + 1;
  return counts[last.op.form] ?? catchTypes.length + 1;
}

function checkBlock(block: Block, predecessors: readonly Block[], isSsa: boolean): void {
  const { instructions, catchTypes = [] } = block;
  demand(
    instructions.length > 0 && (block.last.op.form >= Form.Goto || block.last.op.throws),
    block,
    "it does not branch",
  );
  demand(block.last.result === undefined, block, "its last instruction has a result");
  demand(
    block.successors.length === expectedSuccessors(block),
    block,
    "its successors do not fit its last instruction",
  );
  demand(catchTypes.length === 0 || block.last.op.throws, block, "it has handlers and cannot throw");
  demand(!catchTypes.slice(0, -1).includes(undefined), block, "a catch-all is not the last handler");
  demand(isSsa || block.phis.length === 0, block, "it has a phi outside SSA form");
  const { op } = block.last;
  if (op.throws && op.form !== Form.Call && op.result !== Kind.Void) {
    demand(block.primarySuccessor?.instructions[0].op.form === Form.MoveResultPseudo, block, "its result is lost");
  }
  instructions.forEach((instruction, i) => {
    const { form, name } = instruction.op;
    demand(form < Form.Goto || i === instructions.length - 1, block, `${name} is not last`);
    demand(form !== Form.MoveParam || block.index === 0, block, "move-param is outside the entry");
    demand(form !== Form.Phi && kindsAgree(instruction), block, `${name} has the wrong registers`);
    if (form === Form.MoveException) {
      const onlyCatches = (from: Block): boolean => handlersOf(from).includes(block) && from.primarySuccessor !== block;
      demand(i === 0 && predecessors.every(onlyCatches), block, "move-exception does not start a handler");
    } else if (form === Form.MoveResult || form === Form.MoveResultPseudo) {
      const [from] = predecessors;
      demand(i === 0 && predecessors.length === 1 && from.primarySuccessor === block, block, `${name} is misplaced`);
      demand(from.index + 1 === block.index && from.last.op.throws, block, `${name} does not follow what throws`);
      demand(
        (from.last.op.form === Form.Call) === (form === Form.MoveResult),
        block,
        `${name} follows ${from.last.op.name}`,
      );
    }
  });
}

function kindsAgree({ op, result, sources, constant }: Instruction): boolean {
  switch (op.form) {
    case Form.Move:
    case Form.MoveForCast:
    case Form.Phi:
      return sources.length > 0 && sources.every(({ kind }) => kind === result?.kind);
    case Form.Const:
      return typeof constant === (result?.width === 2 ? "bigint" : "number");
    case Form.Binary:
    case Form.Literal:
      return (result?.kind ?? op.result) === op.result && sources.map(({ kind }) => kind).join() === op.sources.join();
    case Form.MarkLocal:
      return result === undefined && sources.length === 1;
    default:
      return sources.every(({ kind }) => kind <= Kind.Ref);
  }
}

function checkLinks(method: RopMethod, predecessors: readonly Block[][]): void {
  demand(reversePostorder(method).length === method.blocks.length, method.blocks[0], "some block is unreachable");
  for (const block of method.blocks) {
    const listed = new Set(block.predecessors);
    const actual = predecessors[block.index];
    demand(
      block.predecessors.length === actual.length && actual.every((from) => listed.has(from)),
      block,
      "stale predecessors",
    );
  }
}

function checkSingleAssignment(method: RopMethod): void {
  const assigned = new Set<Register>();
  const visible: Register[] = [];
  const isVisible = new Set<Register>();
  const enter = (block: Block): number => {
    const depth = visible.length;
    for (const instruction of [...block.phis, ...block.instructions]) {
      const { op, result, sources } = instruction;
      if (op.form === Form.Phi)
        demand(kindsAgree(instruction) && sources.length === block.predecessors.length, block, "bad phi");
      else
        demand(
          sources.every((source) => isVisible.has(source)),
          block,
          `${op.name} is not dominated by its sources`,
        );
      if (result === undefined) continue;
      demand(!result.isVariable && !assigned.has(result), block, `${op.name} assigns a register again`);
      demand(result.definition === instruction, block, `the result of ${op.name} has another definition`);
      assigned.add(result);
      isVisible.add(result);
      visible.push(result);
    }
    for (const successor of block.successors) {
      demand(
        phiSources(block, successor).every((source) => isVisible.has(source)),
        block,
        "a phi's source does not reach it",
      );
    }
    return depth;
  };
  walkDominatorTree(method, immediateDominators(reversePostorder(method)), enter, (depth) => {
    for (const register of visible.splice(depth)) isVisible.delete(register);
  });
}

function phiSources(from: Block, { phis, predecessors }: Block): Register[] {
  const place = phis.length > 0 ? predecessors.indexOf(from) : -1;
  return phis.map(({ sources }) => sources[place]);
}

/** The place that each SSA register will have: one for all that phis or a variable's name join. */
function websOf({ blocks }: RopMethod): (register: Register) => Register[] {
  const parents = new Map<Register | LocalVariable, Register>();
  const root = (register: Register): Register => {
    let at = register;
    for (let parent = parents.get(at); parent !== undefined; parent = parents.get(at)) at = parent;
    if (at !== register) parents.set(register, at);
    return at;
  };
  const join = (one: Register, other: Register): void => {
    if (root(one) !== root(other)) parents.set(root(other), root(one));
  };
  for (const { phis, instructions } of blocks) {
    for (const { result, sources } of phis) for (const source of sources) join(result as Register, source);
    for (const { op, sources, constant } of instructions) {
      if (op.form !== Form.MarkLocal) continue;
      join(parents.get(constant as LocalVariable) ?? sources[0], sources[0]);
      parents.set(constant as LocalVariable, sources[0]);
    }
  }
  return (register) => [root(register)];
}

/** No assignment may land on the place of another live register, unless it is a move from that very place. */
function checkPlaces({ blocks }: RopMethod, placesOf: (register: Register) => unknown[]): void {
  const liveIn = blocks.map(() => new Set<Register>());
  const sweep = (block: Block, onWrite?: (instruction: Instruction, live: Set<Register>) => void): Set<Register> => {
    const live = new Set(block.successors.flatMap((next) => [...liveIn[next.index], ...phiSources(block, next)]));
    for (const instruction of [...block.phis, ...block.instructions].reverse()) {
      if (instruction.result !== undefined) {
        live.delete(instruction.result);
        onWrite?.(instruction, live);
      }
      if (instruction.op.form !== Form.Phi) for (const source of instruction.sources) live.add(source);
    }
    return live;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (const block of blocks.toReversed()) {
      const live = sweep(block);
      changed ||= live.size !== liveIn[block.index].size;
      liveIn[block.index] = live;
    }
  }
  demand(liveIn[0].size === 0, blocks[0], "a register is read before it is assigned");
  for (const block of blocks) {
    sweep(block, ({ op, result, sources }, live) => {
      const places = placesOf(result as Register);
      if (op.form === Form.Move && places[0] === placesOf(sources[0])[0] && (result as Register).number >= 0) return;
      for (const other of live) {
        demand(
          !placesOf(other).some((place) => places.includes(place)),
          block,
          `${op.name} overwrites a live register`,
        );
      }
    });
  }
}
