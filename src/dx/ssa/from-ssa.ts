// Leaves SSA form. The versions that a phi joins, or that a debugger sees under one name, come from one variable and
// are never live at once, so they simply become one register again.
import { Trait, type Local, type Register, type Registers, type RopMethod } from "../rop/ir.js";
import { MARK_LOCAL } from "../rop/rops.js";
import { NONE } from "../tables/column.js";
import { resolveSources } from "./replacements.js";

function join(registers: Registers, one: Register, other: Register): void {
  const root = registers.resolve(one);
  const merged = registers.resolve(other);
  if (root === merged) return;
  registers.replacement[merged] = root;
  registers.traits[root] |= registers.traits[merged] & Trait.Named;
}

export function fromSsa(method: RopMethod): void {
  const { blocks, instructions, registers } = method;
  const { next, result, sources } = instructions;
  const locals = method.locals.length > 0 ? new Map<Local, Register>() : undefined;
  let joined = false;
  for (let block = 0; block < blocks.count; block++) {
    for (let phi = blocks.firstPhi[block]; phi !== NONE; phi = next[phi]) {
      for (let i = 0; i < sources.length(phi); i++) join(registers, result[phi], sources.at(phi, i));
      joined = true;
    }
    blocks.firstPhi[block] = NONE;
    if (locals === undefined) continue;
    for (let at = blocks.first[block]; at !== NONE; at = next[at]) {
      if (instructions.op(at) !== MARK_LOCAL) continue;
      const version = sources.at(at, 0);
      const earlier = locals.get(instructions.literal[at]);
      if (earlier === undefined) locals.set(instructions.literal[at], version);
      else join(registers, earlier, version);
      joined = true;
    }
  }
  method.localRegisters = locals;
  if (!joined) return;
  for (let block = 0; block < blocks.count; block++) {
    for (let at = blocks.first[block]; at !== NONE; at = next[at]) {
      resolveSources(method, at);
      if (result[at] !== NONE) result[at] = registers.resolve(result[at]);
    }
  }
  locals?.forEach((register, local) => locals.set(local, registers.resolve(register)));
}
