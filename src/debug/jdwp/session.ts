// One attached debugger: its requests, and the threads that it has suspended.
import type { Library } from "../../natives/library.js";
import { watch, type JavaClass, type Vm, type VmThread } from "../../vm/index.js";
import { EventFinder } from "./events.js";
import { EventKind, SuspendPolicy } from "./protocol.js";
import { INSTRUCTION_EVENTS, type EventRequest, type Occurrence } from "./requests.js";
import { Ids, Reply } from "./wire.js";

export class Session {
  readonly vm: Vm;
  readonly ids = new Ids();
  readonly finder: EventFinder = new EventFinder(this);
  /** Threads that are running a method for the debugger. They report nothing meanwhile. */
  readonly invoking = new Set<VmThread>();
  watchesInstructions: boolean = false;
  lastRequestId: number = 0;
  private requests: readonly EventRequest[] = [];
  private wanted = new Set<EventKind>();
  private readonly undo: (() => unknown)[];

  constructor(
    readonly library: Library,
    private readonly sendEvents: (data: Uint8Array) => void,
  ) {
    const vm = (this.vm = library.vm);
    const onClass = (cls: JavaClass): void => {
      const details = (out: Reply): Reply => out.type(cls).string(cls.descriptor).status(cls);
      const { thread } = vm.state;
      if (thread?.object) this.report([{ kind: EventKind.ClassPrepare, thread, cls, details }]);
    };
    vm.classObservers.add(onClass);
    vm.heap.rootSets.add(this.ids);
    this.undo = [
      watch(vm, this.finder),
      () => vm.classObservers.delete(onClass),
      () => vm.heap.rootSets.delete(this.ids),
    ];
  }

  /** Lets the program go on as if no debugger had come. */
  end(): void {
    for (const step of this.undo.splice(0)) step();
    this.changeRequests(() => []);
    for (const thread of this.vm.scheduler.threads) thread.suspendCount = 0;
    this.vm.scheduler.endIdle();
  }

  get hasEnded(): boolean {
    return this.undo.length === 0;
  }

  changeRequests(change: (requests: readonly EventRequest[]) => readonly EventRequest[]): void {
    this.requests = change(this.requests);
    this.wanted = new Set(this.requests.map(({ kind }) => kind));
    this.watchesInstructions = INSTRUCTION_EVENTS.some((kind) => this.wanted.has(kind));
  }

  wants(kind: EventKind): boolean {
    return this.wanted.has(kind);
  }

  suspend(threads: Iterable<VmThread>): void {
    for (const thread of threads) thread.suspendCount++;
    this.vm.state.spend(Infinity);
  }

  resume(threads: Iterable<VmThread>): void {
    for (const thread of threads) thread.suspendCount = Math.max(0, thread.suspendCount - 1);
    this.vm.scheduler.endIdle();
  }

  /** Sends one set of events for what has happened in one thread at one place, and suspends as their requests ask. */
  report(occurrences: readonly Occurrence[]): void {
    const events = occurrences.flatMap((occurrence) =>
      this.requests
        .filter(({ kind, filters }) => kind === occurrence.kind && filters.every((passes) => passes(occurrence)))
        .map(({ id, policy }) => ({ id, policy, occurrence })),
    );
    if (events.length > 0) this.announce(events);
  }

  announce(events: readonly { id: number; policy: SuspendPolicy; occurrence: Occurrence }[]): void {
    const { thread } = events[0].occurrence;
    // The debugger is waiting for a method that it has invoked, and would never resume the thread.
    const policy: SuspendPolicy = this.invoking.has(thread)
      ? SuspendPolicy.None
      : Math.max(...events.map((event) => event.policy));
    const out = new Reply(this.ids).byte(policy);
    out.list(events, ({ id, occurrence: { kind, location, details } }) => {
      out.byte(kind).int(id);
      if (kind !== EventKind.VmDeath) out.id(thread.object);
      if (location !== undefined) out.location(location);
      details?.(out);
    });
    if (policy !== SuspendPolicy.None)
      this.suspend(policy === SuspendPolicy.All ? this.vm.scheduler.threads : [thread]);
    this.sendEvents(out.bytes);
  }
}
