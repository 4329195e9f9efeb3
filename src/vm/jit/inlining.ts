// Decides what to inline. V8 inlines too, but only late and within a small budget; a copy made here also knows its
// caller's constants and null checks, and gets type feedback of its own.
import { Op, type Body, type Step } from "../interpreter/body.js";
import { isJavaException } from "../runtime/calls.js";
import type { Method } from "../runtime/method.js";
import { Analysis } from "./analysis.js";
import { compilationOf } from "./compilation.js";
import type { Writer } from "./writer.js";

// Sizes are in instructions.
/** No larger than the call that it replaces. */
const TRIVIAL_SIZE = 8;
/** For a call that its method makes most of the time, and for one that it makes again and again. */
const COMMON_SIZE = 20;
const REPEATED_SIZE = 48;
/** For the one copy of the unit's own method. */
const RECURSIVE_SIZE = 80;
/** Beyond this, a unit takes in only trivial methods. */
const UNIT_SIZE = 300;
const MAX_DEPTH = 6;
/** In code units, cold code included. */
const MAX_LENGTH = 300;

/** The instructions that have run, or about how many there are if none has. */
function warmSize({ steps, calls }: Body): number {
  let size = 0;
  for (const step of steps) if (step?.executed === true) size++;
  return calls === 0 ? steps.length / 2 : size;
}

/** Unless it is inlined, such a method must unwind the whole stack each time. */
const asksForCaller = ({ steps }: Body): boolean =>
  steps.some(
    (step) => step?.linkedOp === Op.InvokeStatic && step.executed && (step.link as Method).native?.readsCaller,
  );

function bodyOf(writer: Writer, method: Method): Body | undefined {
  try {
    return writer.unit.vm.executor.bodyOf(method);
  } catch (error) {
    // The call will raise it.
    if (isJavaException(error)) return undefined;
    throw error;
  }
}

/** Whether the instruction is in a loop, of its own method or of one that it is inlined into. */
function isRepeated({ analysis: { graph, blocks }, at, caller }: Writer): boolean {
  return graph.loopOf[blocks.blockOf[at]] !== undefined || (caller !== undefined && isRepeated(caller));
}

function sizeLimit(writer: Writer, call: Step, target: Method): number {
  const isCommon = 4 * call.count > writer.body.calls;
  if (!isCommon || writer.unit.size >= UNIT_SIZE) return TRIVIAL_SIZE;
  if (target === writer.unit.method) return RECURSIVE_SIZE;
  return isRepeated(writer) || target.name === "<init>" ? REPEATED_SIZE : COMMON_SIZE;
}

/** The target's Analysis, if the call should be inlined. */
export function analysisToInline(writer: Writer, call: Step, target: Method): Analysis | undefined {
  if (writer.depth >= MAX_DEPTH || target.native?.replacesCode === true) return undefined;
  let copies = 0;
  for (let outer: Writer | undefined = writer; outer !== undefined; outer = outer.caller) {
    if (outer.body.method === target) copies++;
  }
  // V8 never inlines a function into itself.
  if (copies > (target === writer.unit.method ? 1 : 0)) return undefined;
  const body = bodyOf(writer, target);
  if (body === undefined || body.code.units.length > MAX_LENGTH) return undefined;
  if (warmSize(body) > sizeLimit(writer, call, target) && !asksForCaller(body)) return undefined;
  return (compilationOf(target).analysis ??= new Analysis(body));
}
