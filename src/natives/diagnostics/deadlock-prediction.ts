// Deadlock prediction. A graph has an edge from each monitor to every other that was entered while it was held, and a
// cycle means that some timing could deadlock. These Monitors replace the plain ones, so that it costs nothing when off.
import { printable } from "../../dex/print/literals.js";
import { NewException, Pause, currentBacktrace, type Backtrace, type JavaObject } from "../../vm/index.js";
import type { Routine, VmThread } from "../../vm/index.js";
import { Monitors } from "../../vm/runtime/monitors.js";
import { Threads } from "../lang/thread.js";
import type { Library } from "../library.js";
import { describeFrame, describeObject } from "./descriptions.js";

/** What follows the report: nothing, a PotentialDeadlockError, or the end of the VM. */
export type DeadlockResponse = "warn" | "err" | "abort";

const MAX_FRAMES = 32;
/** What a shell reports of a program that SIGABRT ended. */
const EXIT_ABORT = 134;

/** The first time that one monitor was entered under another. */
interface Edge {
  readonly held: JavaObject;
  readonly entered: JavaObject;
  readonly threadName: string;
  readonly stack: Backtrace;
}

function describeEdge({ held, entered, threadName, stack }: Edge, verb: string): string[] {
  return [
    `"${printable(threadName)}" ${verb} ${describeObject(entered)} while holding ${describeObject(held)}`,
    ...stack.methods.map((method, i) => describeFrame(method, stack.pcs[i])),
  ];
}

export class PredictingMonitors extends Monitors {
  override readonly seesEveryEntry = true;
  /** By the held monitor, then by the entered one. */
  private readonly edges = new Map<JavaObject, Map<JavaObject, Edge>>();
  /** A monitor stays here while its thread waits on it. */
  private readonly heldByThread = new WeakMap<VmThread, Set<JavaObject>>();

  constructor(
    private readonly library: Library,
    private readonly response: DeadlockResponse,
  ) {
    super(library.vm);
    library.vm.heap.rootSets.add({ sweep: (isLive) => this.forgetDead(isLive) });
  }

  private get held(): Set<JavaObject> {
    const { thread } = this.library.vm.state;
    let held = this.heldByThread.get(thread);
    if (held === undefined) this.heldByThread.set(thread, (held = new Set()));
    return held;
  }

  /** The held monitors under which this one has never been entered. */
  private newPredecessors(object: JavaObject): JavaObject[] {
    const { held } = this;
    return held.has(object) ? [] : [...held].filter((each) => !this.edges.get(each)?.has(object));
  }

  /** It declines an entry that adds an edge, since that takes the stack; the caller then goes to `awaitEntry`. */
  override tryEnter(object: JavaObject): boolean {
    if (this.newPredecessors(object).length > 0 || !super.tryEnter(object)) return false;
    this.held.add(object);
    return true;
  }

  override tryExit(object: JavaObject): boolean {
    if (!super.tryExit(object)) return false;
    if (this.ownerOf(object) === 0) this.held.delete(object);
    return true;
  }

  /** The order is judged before the monitor is taken, so an error leaves it free, and a real deadlock is reported too. */
  override *awaitEntry(entered: JavaObject): Routine<void> {
    const { vm } = this.library;
    const predecessors = this.newPredecessors(entered);
    if (predecessors.length === 0) return yield* super.awaitEntry(entered);
    const stack = yield* currentBacktrace(vm, MAX_FRAMES);
    const threadName = this.library.part(Threads).nameOf(vm.state.thread);
    const earlier = this.shortestPath(entered, new Set(predecessors));
    if (earlier !== undefined) {
      const held = earlier[earlier.length - 1].entered;
      this.report({ held, entered, threadName, stack }, earlier);
      if (this.response === "abort") {
        this.library.halt(EXIT_ABORT);
        yield Pause.Reschedule;
      }
    }
    for (const held of predecessors) {
      const successors = this.edges.get(held) ?? new Map<JavaObject, Edge>();
      this.edges.set(held, successors.set(entered, { held, entered, threadName, stack }));
    }
  }

  private shortestPath(from: JavaObject, goals: ReadonlySet<JavaObject>): Edge[] | undefined {
    const arrivals = new Map<JavaObject, Edge | undefined>([[from, undefined]]);
    for (const object of arrivals.keys()) {
      if (goals.has(object)) {
        const path: Edge[] = [];
        for (let edge = arrivals.get(object); edge !== undefined; edge = arrivals.get(edge.held)) path.push(edge);
        return path.reverse();
      }
      for (const [next, edge] of this.edges.get(object) ?? []) if (!arrivals.has(next)) arrivals.set(next, edge);
    }
    return undefined;
  }

  private report(attempt: Edge, earlier: readonly Edge[]): void {
    const lines = describeEdge(attempt, "is locking");
    const history = earlier.flatMap((edge) => describeEdge(edge, "earlier locked"));
    const banner = "Potential deadlock: monitors are taken in an order that forms a cycle";
    this.library.vm.host.log([banner, ...lines, ...history].join("\n"));
    if (this.response === "err") throw new NewException("dalvik.system.PotentialDeadlockError", lines[0]);
  }

  /** An object that is gone can be in no deadlock. */
  private forgetDead(isLive: (object: JavaObject) => boolean): void {
    for (const [held, successors] of this.edges) {
      if (!isLive(held)) this.edges.delete(held);
      else for (const entered of successors.keys()) if (!isLive(entered)) successors.delete(entered);
    }
  }
}
