// Prints observed calls as an indented tree. It runs no Java, so that tracing does not change what it shows.
import type { JavaHandle, ObservedCall, Observer } from "../../api/index.js";
import { printable } from "../../dex/print/literals.js";

const MAX_TEXT = 200;
const MAX_ELEMENTS = 32;

function show(value: unknown, isElement: boolean = false): string {
  if (typeof value === "string")
    return JSON.stringify(value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT)}…` : value);
  if (typeof value !== "object" || value === null) return String(value);
  const handle = value as JavaHandle;
  if (isElement || handle.$className[0] !== "[") return `<${handle.$className}>`;
  const length = handle.length as number;
  const elements = Array.from({ length: Math.min(length, MAX_ELEMENTS) }, (_, i): unknown => handle[i]);
  const more = length > MAX_ELEMENTS ? `… (${length})` : "";
  if (handle.$className === "[B") return `hex:${Buffer.from(elements as number[]).toString("hex")}${more}`;
  return `[${elements.map((element) => show(element, true)).join(", ")}${more}]`;
}

export function callTree(write: (line: string) => void): Observer {
  const print = ({ depth, threadId }: ObservedCall, text: string): void =>
    write(printable(`${threadId === 1 ? "" : `[thread ${threadId}] `}${"  ".repeat(depth)}${text}`));
  return {
    onEnter: (call) =>
      print(call, `${call.className}.${call.methodName}(${call.args.map((each) => show(each)).join(", ")})`),
    onLeave(call) {
      if (call.exception !== undefined) print(call, `threw ${call.exception.$className}`);
      else print(call, `= ${call.result === undefined ? "void" : show(call.result)}`);
    },
  };
}
