// Prints a method's instructions, with labels named for their addresses as baksmali names them.
import { ByteReader } from "../../java/byte-reader.js";
import { Payload, decodeInstructions, decodeSwitch, payloadSize, type Instruction } from "../instruction.js";
import type { CallSiteRef, Code, CodeReference, DebugEvent } from "../model.js";
import { Family, Operand } from "../opcodes.js";
import type { Lines } from "./lines.js";
import { integerText, memberText, quoted, typeText } from "./literals.js";
import { appendValue, scalarText } from "./values.js";

const LABEL_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["goto", "goto"],
  ["packed-switch", "pswitch_data"],
  ["sparse-switch", "sswitch_data"],
  ["fill-array-data", "array"],
]);
const ELEMENT_SUFFIXES: Readonly<Partial<Record<number, string>>> = { 1: "t", 2: "s" };

const label = (prefix: string, pc: number): string => `:${prefix}_${(pc >>> 0).toString(16)}`;
const caseLabel = ({ opcode }: Instruction, pc: number): string => label(`${opcode.name[0]}switch`, pc);
const handlerLabel = (type: string | undefined, pc: number): string =>
  label(type === undefined ? "catchall" : "catch", pc);

function targetLabel({ opcode, target }: Instruction): string | undefined {
  const prefix = opcode.family === Family.If ? "cond" : LABEL_PREFIXES.get(opcode.operation);
  return prefix && label(prefix, target);
}

/** smali wants an L on a number only when it is outside the range of int. */
const wideText = (value: bigint): string => integerText(value, BigInt.asIntN(32, value) === value ? "" : "L");

function literalText({ opcode, literal, literalHigh }: Instruction): string | undefined {
  if (!/[nsihbl]$/.test(opcode.format)) return undefined;
  if (opcode.writes !== Operand.Wide) return integerText(literal);
  return wideText((BigInt(literalHigh) << 32n) | BigInt(literal >>> 0));
}

/** A queue of items in address order. */
class ByAddress<T> {
  private next: number = 0;

  constructor(
    private readonly items: readonly T[],
    private readonly addressOf: (item: T) => number,
  ) {}

  takeUpTo(pc: number): readonly T[] {
    const first = this.next;
    while (this.next < this.items.length && this.addressOf(this.items[this.next]) <= pc) this.next++;
    return this.items.slice(first, this.next);
  }
}

export class CodePrinter {
  private readonly instructions: readonly Instruction[];
  private readonly labels = new Map<number, Set<string>>();
  /** By a payload's address, the first switch that uses it. */
  private readonly switches = new Map<number, Instruction>();
  private readonly references: ByAddress<CodeReference>;

  constructor(
    private readonly out: Lines,
    private readonly code: Code,
  ) {
    this.instructions = decodeInstructions(code.units);
    this.references = new ByAddress(code.references, ({ pc }) => pc);
    for (const instruction of this.instructions) {
      const { opcode, target } = instruction;
      this.addLabel(target, targetLabel(instruction));
      if (opcode.family !== Family.Switch || this.switches.has(target)) continue;
      this.switches.set(target, instruction);
      for (const pc of decodeSwitch(code.units, instruction).targets) this.addLabel(pc, caseLabel(instruction, pc));
    }
    for (const { start, handlers } of code.tries) {
      this.addLabel(start, label("try_start", start));
      for (const { type, pc } of handlers) this.addLabel(pc, handlerLabel(type, pc));
    }
  }

  private addLabel(pc: number, name: string | undefined): void {
    if (name !== undefined) this.labels.set(pc, (this.labels.get(pc) ?? new Set<string>()).add(name));
  }

  private register(number: number): string {
    const firstParameter = this.code.registers - this.code.ins;
    return number < firstParameter ? `v${number}` : `p${number - firstParameter}`;
  }

  print(): void {
    const { out, code, instructions } = this;
    const events = new ByAddress(code.debugInfo?.events ?? [], ({ pc }) => pc);
    const tries = new ByAddress(code.tries, ({ end }) => end);
    for (let pc = 0, number = 0; pc < code.units.length;) {
      const instruction = instructions[number]?.pc === pc ? instructions[number++] : undefined;
      const next = pc + (instruction?.opcode.size ?? payloadSize(code.units, pc));
      out.blank();
      for (const event of events.takeUpTo(next - 1)) out.add(this.eventText(event));
      for (const name of [...(this.labels.get(pc) ?? [])].sort()) out.add(name);
      if (instruction === undefined) this.printPayload(pc);
      else this.printInstruction(instruction);
      for (const { start, end, handlers } of tries.takeUpTo(next)) {
        const range = `{${label("try_start", start)} .. ${label("try_end", end)}}`;
        out.add(label("try_end", end));
        for (const { type, pc: handler } of handlers) {
          out.add(
            `${type === undefined ? ".catchall" : `.catch ${typeText(type)}`} ${range} ${handlerLabel(type, handler)}`,
          );
        }
      }
      pc = next;
    }
    for (const event of events.takeUpTo(code.units.length)) out.add(this.eventText(event));
  }

  private eventText(event: DebugEvent): string {
    switch (event.kind) {
      case "line":
        return `.line ${event.line >>> 0}`;
      case "startLocal": {
        const { register, name, type, signature } = event;
        const known = name !== undefined || type !== undefined || signature !== undefined;
        const variable = known ? `, ${name === undefined ? "null" : quoted(name)}:${typeText(type ?? "V")}` : "";
        return `.local ${this.register(register)}${variable}${signature === undefined ? "" : `, ${quoted(signature)}`}`;
      }
      case "endLocal":
        return `.end local ${this.register(event.register)}`;
      case "restartLocal":
        return `.restart local ${this.register(event.register)}`;
      case "prologueEnd":
        return ".prologue";
      case "epilogueBegin":
        return ".epilogue";
      case "sourceFile":
        return event.name === undefined ? ".source" : `.source ${quoted(event.name)}`;
    }
  }

  private registersText({ opcode, dest, sources }: Instruction): string | undefined {
    const names = sources.map((source) => this.register(source));
    if (opcode.format.includes("r")) {
      // A range is spelled in one way throughout.
      const last = names[0]?.[0] === "v" ? `v${sources.at(-1)}` : names.at(-1);
      return names.length === 0 ? "{}" : `{${names[0]} .. ${last}}`;
    }
    if (opcode.format[1] === "5") return `{${names.join(", ")}}`;
    if (dest >= 0 && !opcode.name.endsWith("/2addr")) names.unshift(this.register(dest));
    return names.length === 0 ? undefined : names.join(", ");
  }

  private printInstruction(instruction: Instruction): void {
    const { out } = this;
    const operands = [this.registersText(instruction), literalText(instruction), targetLabel(instruction)];
    out.add(`${instruction.opcode.name} ${operands.filter((operand) => operand !== undefined).join(", ")}`.trimEnd());
    for (const reference of this.references.takeUpTo(instruction.pc)) {
      if (reference.kind === "callSite") this.appendCallSite(instruction.index, reference.value);
      else out.append(`, ${scalarText(reference)}`);
    }
  }

  private appendCallSite(index: number, { bootstrap, name, descriptor, extraArguments }: CallSiteRef): void {
    const { out } = this;
    out.append(`, call_site_${index}(${quoted(name)}, ${typeText(descriptor)}`);
    for (const argument of extraArguments) {
      out.append(", ");
      appendValue(out, argument);
    }
    out.append(`)@${memberText(bootstrap.member)}`);
  }

  private printPayload(pc: number): void {
    const { out, code } = this;
    const kind: Payload = code.units[pc];
    const user = this.switches.get(pc);
    if (kind === Payload.ArrayData) return this.printArrayData(pc);
    if (user === undefined) return out.add("# a switch payload that nothing uses");
    const { keys, targets } = decodeSwitch(code.units, user);
    const packed = kind === Payload.PackedSwitch;
    out.add(
      packed ? `.packed-switch ${integerText(code.units[pc + 2] | (code.units[pc + 3] << 16))}` : ".sparse-switch",
    );
    out.indented(() =>
      targets.forEach((target, i) =>
        out.add(`${packed ? "" : `${integerText(keys[i])} -> `}${caseLabel(user, target)}`),
      ),
    );
    out.add(`.end ${user.opcode.name}`);
  }

  private printArrayData(pc: number): void {
    const { out } = this;
    const { units } = this.code;
    const reader = new ByteReader(new Uint8Array(units.buffer, units.byteOffset, units.byteLength), 2 * pc + 2);
    const width = reader.u2();
    if (![1, 2, 4, 8].includes(width)) return out.add(`# array data with elements of ${width} bytes`);
    out.add(`.array-data ${width}`);
    out.indented(() => {
      for (let count = reader.u4(); count > 0; count--) {
        const bits = reader.slice(width).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
        out.add(wideText(BigInt.asIntN(8 * width, bits)) + (ELEMENT_SUFFIXES[width] ?? ""));
      }
    });
    out.add(".end array-data");
  }
}
