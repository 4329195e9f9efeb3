// What Runtime and Reference ask of the heap.
import { Pause } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { loadReferences } from "../on-demand.js";

/** A cleaning action may need a lock that the waiting thread holds. */
const QUEUE_WAIT_MILLISECONDS = 1000;

export const memoryNatives: Natives = ({ heap, options }, library) => {
  const daemons = () => library.part(loadReferences().Daemons);
  return {
    maxMemory: () => BigInt(options.heapBytes),
    totalMemory: () => BigInt(heap.usage.total),
    freeMemory: () => BigInt(heap.usage.free),
    *gc() {
      if (!options.collectsOnRequest) return;
      yield Pause.Unwind;
      heap.collect();
      yield* daemons().references.finish(QUEUE_WAIT_MILLISECONDS);
    },
    *runFinalization() {
      yield* daemons().finalizers.finish(Infinity);
    },
  };
};

export const referenceNatives: Natives = (_vm, library) => ({
  *waitForReferenceProcessing() {
    return yield* library.part(loadReferences().Daemons).references.finish(QUEUE_WAIT_MILLISECONDS);
  },
});
