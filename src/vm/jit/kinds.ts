// What kind of value each instruction reads. Dalvik's registers are untyped, but a JavaScript variable should keep one
// representation, so compiled code has a variable for each register and kind. Most opcodes tell the kind. For the few
// that do not (equality tests, and stores into int or float arrays) a forward pass finds it.
import type { Instruction } from "../../dex/instruction.js";
import { Family, Operand, isWideOperand } from "../../dex/opcodes.js";
import { readCallSite } from "../../dex/encoded-values.js";
import type { DexFile } from "../../dex/dex-file.js";
import { isReference, isWide, parsePrototype, shortyOf } from "../../java/descriptors.js";
import type { Body } from "../interpreter/body.js";
import { dexOf } from "../runtime/resolution.js";
import type { Blocks } from "./blocks.js";

/** Bits, so that a set of kinds is a number. A long is two Ints. A Double is known by its first register. */
export const enum Kind {
  Int = 1,
  Float = 2,
  Double = 4,
  Ref = 8,
}

export const KINDS: readonly Kind[] = [Kind.Int, Kind.Ref, Kind.Double, Kind.Float];

/** One register that an instruction reads. */
export interface Use {
  readonly register: number;
  readonly kind: Kind;
}

export function kindOfLetter(letter: string): Kind {
  if (letter === "L" || letter === "[") return Kind.Ref;
  return letter === "F" ? Kind.Float : letter === "D" ? Kind.Double : Kind.Int;
}

const OPERAND_LETTERS: ReadonlyMap<Operand, string> = new Map([
  [Operand.Float, "F"],
  [Operand.Long, "J"],
  [Operand.Double, "D"],
  [Operand.Ref, "L"],
]);

export const letterOfOperand = (operand: Operand): string => OPERAND_LETTERS.get(operand) ?? "I";

// The forward pass gives a register a shorty letter, an array's descriptor, or one of these.
const CONSTANT = "0";
const UNUSABLE = "?";
/** After an array's descriptor, when the register has only been tested for it. */
const GUESS = "~";

const simplify = (type: string): string => (type[0] === "[" ? type : "LFJD".includes(type[0]) ? type[0] : "I");

function merge(one: string, other: string): string {
  if (one === other || other === CONSTANT) return one;
  if (one === CONSTANT) return other;
  if (one === other + GUESS || other === one + GUESS) return one.endsWith(GUESS) ? one : other;
  return isReference(one) && isReference(other) ? "L" : UNUSABLE;
}

function calleeDescriptor(dex: DexFile, { opcode, index, protoIndex }: Instruction): string {
  if (opcode.family === Family.InvokeCustom) return readCallSite(dex, index).descriptor;
  return opcode.family === Family.InvokePolymorphic ? dex.proto(protoIndex) : dex.methodDescriptor(index);
}

function typeWritten(dex: DexFile, instructions: readonly Instruction[], at: number, types: string[]): string {
  const { opcode, sources, index } = instructions[at];
  switch (opcode.family) {
    case Family.Const:
      return CONSTANT;
    case Family.Move:
      return types[sources[0]];
    case Family.MoveResult: {
      const call = instructions[at - 1];
      if (call.opcode.family === Family.FilledNewArray) return dex.type(call.index);
      const descriptor = calleeDescriptor(dex, call);
      return simplify(descriptor.slice(descriptor.lastIndexOf(")") + 1));
    }
    case Family.NewArray:
      return dex.type(index);
    case Family.InstanceGet:
    case Family.StaticGet:
      return simplify(dex.fieldType(index));
    case Family.ArrayGet: {
      const array = types[sources[0]];
      if (array[0] === "[") return simplify(array.slice(1));
      return array === CONSTANT ? CONSTANT : letterOfOperand(opcode.writes);
    }
    default:
      return letterOfOperand(opcode.writes);
  }
}

function entryTypes({ method, code }: Body): string[] {
  const types = new Array<string>(code.registers - code.ins).fill(UNUSABLE);
  if (!method.isStatic) types.push("L");
  for (const parameter of method.prototype.parameters) {
    types.push(simplify(parameter));
    if (isWide(parameter)) types.push(UNUSABLE);
  }
  return types;
}

/** For each equality test and each array access, the letter of the values that it handles. */
function inferLetters(body: Body, blocks: Blocks): string[] {
  const { instructions, starts, blockOf, handlers, targets } = blocks;
  const dex = dexOf(body.method.owner);
  const letters = new Array<string>(instructions.length);
  const entering = new Array<string[] | undefined>(starts.length);
  const stale = new Uint8Array(starts.length);
  let lowestStale = 0;

  const flow = (types: string[], to: number): void => {
    const block = blockOf[to];
    const known = entering[block];
    let changed = known === undefined;
    if (known === undefined) entering[block] = types.slice();
    for (let register = 0; known !== undefined && register < known.length; register++) {
      const type = merge(known[register], types[register]);
      changed ||= type !== known[register];
      known[register] = type;
    }
    if (!changed) return;
    stale[block] = 1;
    lowestStale = Math.min(lowestStale, block);
  };

  flow(entryTypes(body), 0);
  while (lowestStale < starts.length - 1) {
    const block = lowestStale++;
    if (stale[block] === 0) continue;
    stale[block] = 0;
    const types = (entering[block] as string[]).slice();
    const end = starts[block + 1];
    for (let at = starts[block]; at < end; at++) {
      const { opcode, sources, dest, index } = instructions[at];
      for (const handler of handlers[at]) flow(types, handler);
      if (opcode.family === Family.If) {
        letters[at] = sources.some((source) => isReference(types[source])) ? "L" : "I";
      } else if (opcode.family === Family.ArrayGet || opcode.family === Family.ArrayPut) {
        const isGet = opcode.family === Family.ArrayGet;
        const operand = isGet ? opcode.writes : opcode.reads[0];
        const array = types[sources[isGet ? 0 : 1]];
        if (operand === Operand.Narrow) letters[at] = array.startsWith("[F") ? "F" : "I";
        else if (operand === Operand.Wide) letters[at] = array.startsWith("[D") ? "D" : "J";
        else letters[at] = letterOfOperand(operand);
      } else if (opcode.family === Family.InstanceOf && dex.type(index)[0] === "[") {
        // Where the test has passed, code may use the object as that array with no cast.
        const known = types[sources[0]];
        if (known === "L" || known.endsWith(GUESS)) types[sources[0]] = dex.type(index) + GUESS;
      } else if (opcode.family === Family.CheckCast) {
        types[sources[0]] = simplify(dex.type(index));
      }
      if (dest >= 0) types[dest] = typeWritten(dex, instructions, at, types);
      if (isWideOperand(opcode.writes)) types[dest + 1] = UNUSABLE;
    }
    for (const target of targets[end - 1]) flow(types, target);
    if (instructions[end - 1].opcode.continues) flow(types, end);
  }
  return letters;
}

/** The uses of values with these letters. With `packed`, a wide value takes two of `sources`, as in a call. */
function usesOf(letters: string, sources: readonly number[], packed: boolean): Use[] {
  const uses: Use[] = [];
  for (let i = 0, at = 0; i < letters.length; i++) {
    const register = sources[at++];
    uses.push({ register, kind: kindOfLetter(letters[i]) });
    if (letters[i] === "J") uses.push({ register: register + 1, kind: Kind.Int });
    if (packed && isWide(letters[i])) at++;
  }
  // An array that has been pushed to has room for 17, and the analysis of an inlined method is kept.
  return uses.slice();
}

export interface Kinds {
  /** By instruction, a Use for each argument that compiled code would pass. A move has none: it copies any kind. */
  readonly uses: readonly (readonly Use[])[];
  /** By instruction, the letter of the element that an array access moves. */
  readonly letters: readonly string[];
}

export function findKinds(body: Body, blocks: Blocks): Kinds {
  const dex = dexOf(body.method.owner);
  const letters = inferLetters(body, blocks);
  const uses = blocks.instructions.map((instruction, at): Use[] => {
    const { opcode, sources, index } = instruction;
    // An unreachable instruction has no inferred letter.
    const letter = letters[at] ?? "I";
    switch (opcode.family) {
      case Family.Move:
        return [];
      case Family.Return:
        return usesOf(sources.length === 0 ? "" : body.method.returns, sources, false);
      case Family.If:
        return usesOf(letter.repeat(sources.length), sources, false);
      case Family.ArrayPut:
        return usesOf(`${letter}LI`, sources, false);
      case Family.InstancePut:
      case Family.StaticPut:
        return usesOf(dex.fieldTypeInitial(index) + "L".repeat(sources.length - 1), sources, false);
      case Family.FilledNewArray:
        return usesOf(dex.type(index)[1].repeat(sources.length), sources, false);
      case Family.Invoke:
      case Family.InvokePolymorphic:
      case Family.InvokeCustom: {
        const isStatic = opcode.operation === "invoke-static" || opcode.family === Family.InvokeCustom;
        const parameters = shortyOf(parsePrototype(calleeDescriptor(dex, instruction))).slice(1);
        return usesOf(isStatic ? parameters : `L${parameters}`, sources, true);
      }
      default:
        return usesOf(opcode.reads.map(letterOfOperand).join(""), sources, false);
    }
  });
  return { uses, letters };
}
