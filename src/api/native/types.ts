// The public types of the API's native side. docs/jni.md shows them in use.

/**
 * A C type. `long`, `size` and `pointer` are as wide as the ABI has them, and are numbers; `int64` is a bigint; a
 * `string` is a `const char*` in UTF-8, or null.
 */
export type NativeType =
  "void" | "int" | "uint" | "long" | "size" | "pointer" | "int64" | "float" | "double" | "string";

/** Which it is depends on a NativeType that the compiler does not follow. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type NativeValue = any;

export interface NativeLibrary {
  readonly name: string;
  readonly path: string;
  /** What to add to an address in the file, as a disassembler shows it. */
  readonly base: number;
}

export interface NativeFunction {
  /** A crash is thrown as a JavaException. */
  (...args: NativeValue[]): NativeValue;
  /**
   * Runs in place of the function, for every caller; null puts the function back. A call of the function from inside it
   * runs the original. It may be set before the library is loaded, and for an import that no library has.
   */
  implementation: ((...args: NativeValue[]) => unknown) | null;
}

/** Valid only during the callback that is given them. */
export interface NativeRegisters {
  readonly pc: number;
  readonly sp: number;
  readonly lr: number;
  /** r0–r14, or x0–x30. */
  get(register: number): bigint;
  set(register: number, value: number | bigint): void;
}

/** A VM's native libraries and their memory. The address of Thumb code has its lowest bit set. */
export interface NativeAccess {
  /** Loads a library and runs its JNI_OnLoad: by a name as System.loadLibrary takes it, or by a path on the host. */
  load(name: string): NativeLibrary;
  /** Those that are loaded, also by Java or as another's dependency. */
  readonly libraries: readonly NativeLibrary[];
  /** Of a symbol that a loaded library, or a system library, exports. */
  addressOf(symbol: string): number;
  /** The function with this symbol or at this address. For a variadic one, list the types of one call. */
  function(target: string | number, returnType: NativeType, argumentTypes: readonly NativeType[]): NativeFunction;
  /** Calls `observer` before the instruction at a symbol or an address runs, until the returned function is called. */
  observe(target: string | number, observer: (registers: NativeRegisters) => void): () => void;
  /** Zeroed memory from `malloc`. */
  allocate(size: number): number;
  free(address: number): void;
  read(address: number, length: number): Uint8Array;
  readString(address: number): string;
  /** Writes whatever the pages' permissions, so code can be patched. A string gets its NUL. */
  write(address: number, data: Uint8Array | string): void;
}
