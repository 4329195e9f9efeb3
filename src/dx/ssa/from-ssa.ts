// Leaves SSA form. The versions that a phi joins, or that a debugger sees under one name, come from one variable and
// are never live at once, so they simply become one register again.
import type { LocalVariable } from "../../classfile/code.js";
import { NO_INSTRUCTIONS, resolve, type Register, type RopMethod } from "../rop/ir.js";
import { MARK_LOCAL } from "../rop/rops.js";

function join(one: Register, other: Register): void {
  const root = resolve(one);
  const merged = resolve(other);
  if (root === merged) return;
  merged.replacement = root;
  root.named ||= merged.named;
}

export function fromSsa(method: RopMethod): void {
  const locals = method.locals.length > 0 ? new Map<LocalVariable, Register>() : undefined;
  let joined = false;
  for (const block of method.blocks) {
    if (block.phis.length > 0) {
      for (const phi of block.phis) for (const source of phi.sources) join(phi.result as Register, source);
      block.phis = NO_INSTRUCTIONS;
      joined = true;
    }
    if (locals === undefined) continue;
    for (const { op, sources, constant } of block.instructions) {
      if (op !== MARK_LOCAL) continue;
      join(locals.get(constant as LocalVariable) ?? sources[0], sources[0]);
      locals.set(constant as LocalVariable, sources[0]);
      joined = true;
    }
  }
  method.localRegisters = locals;
  if (!joined) return;
  for (const { instructions } of method.blocks) {
    for (const instruction of instructions) {
      const { sources, result } = instruction;
      for (let i = 0; i < sources.length; i++) sources[i] = resolve(sources[i]);
      if (result !== undefined) instruction.result = resolve(result);
    }
  }
  locals?.forEach((register, local) => locals.set(local, resolve(register)));
}
