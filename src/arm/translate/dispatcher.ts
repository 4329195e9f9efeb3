/**
 * The WebAssembly loop that finds the translation of a guest address and runs it. A guest call is a nested call of this
 * loop, so that the processor predicts returns; but all state is in memory at that moment, and the stack can be thrown
 * away at will. Only this module holds the function table: V8 gives every importer of a table a copy of its own.
 */
import { Control, ENTRY_CACHE, ENTRY_CACHE_BITS, GUEST_START, State, STUBS } from "../layout.js";
import { Stop, UNWIND } from "../stop.js";
import { call, Expr, i32, load, store } from "../wasm/expr.js";
import { FunctionBody, moduleEncoder, Signature } from "../wasm/module.js";
import { Op } from "../wasm/opcodes.js";

/** What a region imports from the dispatcher, and the function indices that this gives. */
const REGION_IMPORTS = { call: Signature.Binary, compute: Signature.Procedure };
export const RegionImport = { call: 0, compute: 1 } as const;

export const encodeRegion = moduleEncoder({ imports: REGION_IMPORTS, exports: { run: Signature.Unary } });

/** Each may set `Control.stop`. */
export interface DispatcherImports {
  /** Serves the stub at an address, and returns where to go on. */
  host: (address: number) => number;
  /** Fills in the entry cache's line for an address. */
  resolve: (address: number) => void;
  compute: (computation: number) => void;
}

export interface Dispatcher {
  /** Runs from `address`. Returns 0 on reaching `returnAddress`, or 1 if `Control.stop` was set. */
  readonly call: (address: number, returnAddress: number) => number;
  readonly compute: (computation: number) => void;
  readonly table: WebAssembly.Table;
}

export const Line = { address: 0, slot: 4, entry: 8, size: 16 } as const;
const LINE_MASK = (1 << ENTRY_CACHE_BITS) - 1;

export function lineOf(address: number): number {
  return ENTRY_CACHE + ((address >>> 1) & LINE_MASK) * Line.size;
}

/** Guest calls nested deeper than this start afresh, which bounds what they take of the JavaScript stack. */
const MAX_DEPTH = 48;
const REGION_COST = 12;
const Import = { host: 0, resolve: 1, compute: 2 };

function callLoop(): FunctionBody {
  const body = new FunctionBody(Signature.Binary);
  const pc = body.parameter(0);
  const depth = body.local("i32");
  const line = body.local("i32");
  const field = (offset: number): Expr => load("i32", "load", ENTRY_CACHE + offset, line);
  const fuel = load("i32", "load", Control.fuel);
  const stopped = load("i32", "load", Control.stop);
  const savePc = store(pc, "store", State.pc);
  const stopIf = (condition: Expr, stop: number): void =>
    body.when(condition, () => {
      body.emit(savePc);
      body.emit(store(i32(stop), "store", Control.stop));
      body.branch("stopped");
    });

  body.open(Op.block, "stopped");
  body.set(depth, load("i32", "load", Control.depth));
  stopIf(depth.op("ge_u", MAX_DEPTH), UNWIND);
  body.emit(store(depth.add(1), "store", Control.depth));
  body.open(Op.loop, "next");
  stopIf(fuel.isNegative(), Stop.FuelSpent);
  body.when(
    pc.sub(STUBS).op("lt_u", GUEST_START - STUBS),
    () => {
      body.emit(savePc);
      body.set(pc, call(Import.host, pc));
    },
    () => {
      body.set(line, pc.and(LINE_MASK << 1).mul(Line.size / 2));
      body.when(field(Line.address).ne(pc), () => {
        body.emit(savePc);
        body.emit(call(Import.resolve, pc));
        body.branch("stopped", stopped);
      });
      body.set(pc, new Expr("i32", [Op.callIndirect, Signature.Unary], 0, field(Line.entry), field(Line.slot)));
    },
  );
  body.branch("stopped", stopped);
  body.emit(store(fuel.sub(REGION_COST), "store", Control.fuel));
  body.branch("next", pc.ne(body.parameter(1)));
  body.close();
  body.emit(store(depth, "store", Control.depth));
  body.return(i32(0));
  body.close();
  body.emit(i32(1));
  return body;
}

export function createDispatcher(memory: WebAssembly.Memory, imports: DispatcherImports): Dispatcher {
  // Importing JavaScript directly would cost each region the compilation of a wrapper.
  const compute = new FunctionBody(Signature.Procedure);
  compute.emit(call(Import.compute, compute.parameter(0)));
  const bytes = moduleEncoder({
    imports: { host: Signature.Unary, resolve: Signature.Procedure, compute: Signature.Procedure },
    exports: REGION_IMPORTS,
    table: true,
  })(callLoop(), compute);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { ...imports, memory } });
  return exports as unknown as Dispatcher;
}
