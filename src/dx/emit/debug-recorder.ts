// Turns a method's line and variable tables, which speak of bytecode offsets, into events at addresses. Code is laid
// out in the order of the bytecode, so one pass over each table keeps pace with the emitter.
import type { LocalVariable } from "../../classfile/code.js";
import type { DebugEvent, DebugInfo } from "../../dex/model.js";
import type { Local, Register, RopMethod } from "../rop/ir.js";
import { widthOf } from "../rop/kind.js";

/** Which instructions get a line number: none, those that can appear in a stack trace, or all. */
export type Positions = "none" | "important" | "lines";

/** Its `pc` counts the encoder's units until the code is laid out. */
type PendingEvent = DebugEvent & { pc: number };

interface ScopeEdge {
  readonly offset: number;
  readonly opens: boolean;
  readonly local: LocalVariable;
  readonly register: number;
}

export class DebugRecorder {
  readonly events: PendingEvent[] = [];
  private readonly edges: ScopeEdge[] = [];
  private nextEdge = 0;
  private row = 0;
  private line = -1;
  private readonly parameterNames: (string | undefined)[] = [];

  constructor(
    private readonly method: RopMethod,
    private readonly positions: Positions,
    numberOf: (register: Register) => number,
    firstParameter: number,
  ) {
    if (method.locals.length > 0) this.findEdges(numberOf, firstParameter);
    else
      for (let i = method.hasReceiver ? 1 : 0; i < method.parameters.length; i++) this.parameterNames.push(undefined);
  }

  private findEdges(numberOf: (register: Register) => number, firstParameter: number): void {
    const { method } = this;
    const { locals, localRegisters } = method;
    const declared = new Map<number, Local>();
    locals.forEach(({ start, slot }, local) => start === 0 && declared.set(slot, local));
    // A parameter's name alone tells a debugger that it is live where it arrived, from the start.
    const implied = new Set<LocalVariable>();
    let slot = 0;
    for (const kind of method.parameters) {
      const place = declared.get(slot);
      const local = place === undefined ? undefined : locals[place];
      const register = place === undefined ? undefined : localRegisters?.get(place);
      const isReceiver = slot === 0 && method.hasReceiver;
      if (!isReceiver) this.parameterNames.push(local?.name);
      if (local !== undefined && register !== undefined) {
        const arrival = firstParameter + slot;
        if (numberOf(register) !== arrival) this.edges.push({ offset: 0, opens: false, local, register: arrival });
        else if (local.signature === undefined && (!isReceiver || local.name === "this")) implied.add(local);
      }
      slot += widthOf(kind);
    }
    localRegisters?.forEach((home, place) => {
      const local = locals[place];
      const register = numberOf(home);
      if (!implied.has(local)) this.edges.push({ offset: local.start, opens: true, local, register });
      this.edges.push({ offset: local.end, opens: false, local, register });
    });
    if (this.edges.length > 1) this.edges.sort((a, b) => a.offset - b.offset || Number(a.opens) - Number(b.opens));
  }

  /** Notes that the code of an instruction starts at `pc`. */
  reach(origin: number, throws: boolean, pc: number): void {
    const { edges, events, positions } = this;
    while (this.nextEdge < edges.length && edges[this.nextEdge].offset <= origin) {
      const { opens, local, register } = edges[this.nextEdge++];
      const { name, type, signature } = local;
      events.push(
        opens ? { pc, kind: "startLocal", register, name, type, signature } : { pc, kind: "endLocal", register },
      );
    }
    const { lines } = this.method;
    if (lines.length === 0 || (positions === "important" && !throws)) return;
    const offset = Math.max(origin, 0) & 0xffff;
    if (offset < lines[this.row].start) this.row = 0;
    while (this.row + 1 < lines.length && lines[this.row + 1].start <= offset) this.row++;
    const { line } = lines[this.row];
    if (line !== this.line) events.push({ pc, kind: "line", line: (this.line = line) });
  }

  /** For after layout. Drops what is said of code that turned out to be empty. */
  finish(codeLength: number): DebugInfo | undefined {
    const events: DebugEvent[] = [];
    let line = -1;
    let pending: (DebugEvent & { kind: "line" }) | undefined;
    const flush = (): void => {
      if (pending !== undefined && pending.line !== line) events.push(pending);
      line = pending?.line ?? line;
      pending = undefined;
    };
    for (const event of this.events) {
      if (event.pc >= codeLength) break;
      if (pending !== undefined && pending.pc !== event.pc) flush();
      if (event.kind === "line") pending = event;
      else events.push(event);
    }
    flush();
    const { parameterNames } = this;
    return events.length > 0 || this.edges.length > 0 ? { parameterNames, events } : undefined;
  }
}
