/**
 * The WebAssembly functions that find the translation of a guest address and run it. A guest call is a WebAssembly call,
 * a jump is a tail call and a return returns its address, so the processor predicts returns. A caller that gets back any
 * address but its own returns that in turn, down to the outermost loop: all state is in memory at a call, so the stack
 * can be thrown away at will. Only this module holds the function table: V8 gives every importer a copy of its own.
 */
import { Control, ENTRY_CACHE, ENTRY_CACHE_BITS, GUEST_START, State, STUBS } from "../layout.js";
import { Stop } from "../stop.js";
import { call, Expr, i32, load, type Local, store, tailCall } from "../wasm/expr.js";
import { FunctionBody, moduleEncoder, Signature } from "../wasm/module.js";
import { Op } from "../wasm/opcodes.js";

/**
 * A region takes an entry number, and `enter` a guest address. Both also take how many more calls may nest, and return
 * the address at which to go on, or `STOPPED` once they have set `Control.stop`.
 */
const REGION_IMPORTS = { enter: Signature.Binary, compute: Signature.Procedure };
export const RegionFunction = { enter: 0, compute: 1, self: 2 } as const;
export const STOPPED = i32(0);

export const encodeRegion = moduleEncoder({ imports: REGION_IMPORTS, exports: { run: Signature.Binary } });

/** Each may set `Control.stop`. */
export interface DispatcherImports {
  /** Serves the stub at an address, and returns where to go on. */
  host: (address: number) => number;
  /** Fills in the entry cache's line for an address. */
  resolve: (address: number) => void;
  compute: (computation: number) => void;
}

export interface Dispatcher {
  /** Runs from an address until `Control.stop` is set. */
  readonly run: (address: number) => void;
  readonly enter: (address: number, depth: number) => number;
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
export const ENTRY_COST = 12;
const Index = { host: 0, resolve: 1, compute: 2, enter: 3, miss: 5 };

const FUEL = load("i32", "load", Control.fuel);
const HAS_STOPPED = load("i32", "load", Control.stop);

/** Pays for going to `pc`. If fuel or depth has run out, it returns `pc` instead, which empties the stack. */
export function payForEntry(body: FunctionBody, pc: Expr, depth: Expr): void {
  const fuel = body.local("i32");
  body.when(fuel.tee(FUEL).or(depth).isNegative(), () => body.return(pc));
  body.emit(store(fuel.sub(ENTRY_COST), "store", Control.fuel));
}

/** Writes a function that ends by running the entry cache's line for its first parameter. */
function entering(prepare: (body: FunctionBody, pc: Local, depth: Expr, isCached: Expr) => void): FunctionBody {
  const body = new FunctionBody(Signature.Binary);
  const [pc, depth] = [body.parameter(0), body.parameter(1)];
  const line = body.local("i32");
  const field = (offset: number): Expr => load("i32", "load", ENTRY_CACHE + offset, line);
  body.set(line, pc.and(LINE_MASK << 1).mul(Line.size / 2));
  prepare(body, pc, depth, field(Line.address).eq(pc));
  body.emit(new Expr("i32", [Op.returnCallIndirect, Signature.Binary], 0, field(Line.entry), depth, field(Line.slot)));
  return body;
}

function enter(): FunctionBody {
  return entering((body, pc, depth, isCached) => {
    payForEntry(body, pc, depth);
    body.when(isCached.isZero(), () => body.emit(tailCall(Index.miss, pc, depth)));
  });
}

/** Whatever calls the host is kept out of `enter`, which then has no register to save. */
function miss(): FunctionBody {
  return entering((body, pc) => {
    body.emit(store(pc, "store", State.pc));
    body.when(pc.sub(STUBS).op("lt_u", GUEST_START - STUBS), () => {
      body.set(pc, call(Index.host, pc));
      body.return(HAS_STOPPED.select(STOPPED, pc));
    });
    body.emit(call(Index.resolve, pc));
    body.when(HAS_STOPPED, () => body.return(STOPPED));
  });
}

function outermostLoop(): FunctionBody {
  const body = new FunctionBody(Signature.Procedure);
  const pc = body.parameter(0);
  body.open(Op.block, "stopped");
  body.open(Op.loop, "next");
  body.set(pc, call(Index.enter, pc, i32(MAX_DEPTH)));
  body.branch("stopped", HAS_STOPPED);
  body.branch("next", FUEL.op("ge_s", 0));
  body.close();
  body.emit(store(pc, "store", State.pc));
  body.emit(store(i32(Stop.FuelSpent), "store", Control.stop));
  body.close();
  return body;
}

export function createDispatcher(memory: WebAssembly.Memory, imports: DispatcherImports): Dispatcher {
  // Importing JavaScript directly would cost each region the compilation of a wrapper.
  const compute = new FunctionBody(Signature.Procedure);
  compute.emit(call(Index.compute, compute.parameter(0)));
  const bytes = moduleEncoder({
    imports: { host: Signature.Unary, resolve: Signature.Procedure, compute: Signature.Procedure },
    exports: { ...REGION_IMPORTS, miss: Signature.Binary, run: Signature.Procedure },
    table: true,
  })(enter(), compute, miss(), outermostLoop());
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { ...imports, memory } });
  return exports as unknown as Dispatcher;
}
