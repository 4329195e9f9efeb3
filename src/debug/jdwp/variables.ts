// A method's lines and variables, as a debugger sees them. Debuggers take the first slots for the arguments, which
// Dalvik keeps in the last registers, so slots are the registers rotated.
import { readDebugInfo } from "../../dex/debug-info.js";
import type { DebugInfo } from "../../dex/model.js";
import { isWide } from "../../java/descriptors.js";
import { dexOf, type Body, type Method } from "../../vm/index.js";
import { Analysis } from "../../vm/jit/analysis.js";
import { Kind } from "../../vm/jit/kinds.js";

export interface Variable {
  readonly name: string;
  readonly type: string;
  readonly signature: string | undefined;
  readonly register: number;
  readonly start: number;
  end: number;
}

const TYPES_OF_KINDS: readonly (readonly [Kind, string])[] = [
  [Kind.Int, "I"],
  [Kind.Ref, "Ljava/lang/Object;"],
  [Kind.Double, "D"],
  [Kind.Float, "F"],
];

function debugInfoOf({ owner, code }: Method): DebugInfo | undefined {
  return code && readDebugInfo(dexOf(owner), code.debugInfoOffset);
}

/** Where each line starts, in address order. */
export function linesOf(method: Method): { pc: number; line: number }[] {
  return (debugInfoOf(method)?.events ?? []).filter((event) => event.kind === "line");
}

export const slotOf = ({ code: { registers, ins } }: Body, register: number): number => (register + ins) % registers;

/** With no names, a register is a variable wherever it is live, of the kind that it is read as. A long is two ints. */
function registerVariables(body: Body): Variable[] {
  const { blocks, liveness } = new Analysis(body);
  const variables: Variable[] = [];
  for (let register = 0; register < body.code.registers; register++) {
    let open: Variable | undefined;
    blocks.instructions.forEach(({ pc, opcode }, at) => {
      const type = TYPES_OF_KINDS.find(([kind]) => (liveness.before(at, register) & kind) !== 0)?.[1];
      if (type !== open?.type) {
        open =
          type === undefined
            ? undefined
            : { name: `v${register}`, type, signature: undefined, register, start: pc, end: pc };
        if (open !== undefined) variables.push(open);
      }
      if (open !== undefined) open.end = pc + opcode.size;
    });
  }
  return variables;
}

export function variablesOf(body: Body): Variable[] {
  const { method, code } = body;
  const { parameterNames = [], events = [] } = debugInfoOf(method) ?? {};
  const hasNames =
    parameterNames.some((name) => name !== undefined) || events.some(({ kind }) => kind === "startLocal");
  if (!hasNames) return registerVariables(body);

  const variables: Variable[] = [];
  const latest = new Map<number, Variable>();
  const close = (register: number, pc: number): void => {
    const variable = latest.get(register);
    if (variable !== undefined) variable.end = Math.min(variable.end, pc);
  };
  const open = (register: number, start: number, { name, type, signature }: Partial<Variable>): void => {
    close(register, start);
    if (name === undefined || type === undefined || register >= code.registers) return;
    const variable = { name, type, signature, register, start, end: code.units.length };
    variables.push(variable);
    latest.set(register, variable);
  };
  let register = code.registers - code.ins;
  if (!method.isStatic) open(register++, 0, { name: "this", type: method.owner.descriptor });
  method.prototype.parameters.forEach((type, i) => {
    open(register, 0, { name: parameterNames[i], type });
    register += isWide(type) ? 2 : 1;
  });
  for (const event of events) {
    if (event.kind === "startLocal") open(event.register, event.pc, event);
    else if (event.kind === "endLocal") close(event.register, event.pc);
    else if (event.kind === "restartLocal") open(event.register, event.pc, latest.get(event.register) ?? {});
  }
  return variables.filter(({ start, end }) => start < end);
}
