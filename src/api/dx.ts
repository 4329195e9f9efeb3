// dx as a function from bytes to bytes.
import { writeMultidex } from "../dex/write/write-dex.js";
import { Arena } from "../dx/index.js";
import { InputError } from "../java/input-error.js";
import { nodeZlib } from "../node/zlib.js";
import { classPathOf, convertInput, gatherDefinitions, inVersionFor, openLibrary } from "./dx-conversion.js";
import { DxInputs } from "./dx-inputs.js";

export interface DxOptions {
  /** The oldest Android API level that must run the code. 26 by default. */
  readonly minSdkVersion?: number;
  /** True by default. */
  readonly optimize?: boolean;
  /** Whether to keep the names of local variables for debuggers. True by default. */
  readonly locals?: boolean;
  /** Which instructions get line numbers: all (the default), those that can throw, or none. */
  readonly positions?: "lines" | "important" | "none";
  /** Class files and archives that desugaring may consult, and that are not converted. */
  readonly libraries?: readonly Uint8Array[];
  readonly onWarning?: (message: string) => void;
}

/**
 * Converts class files, and archives of them (JAR, AAR, jmod), to DEX; inputs that are DEX already are merged in.
 * Returns `classes.dex`, then as many more files as the classes need. Bad input throws an InputError.
 */
export function dx(inputs: Uint8Array | readonly Uint8Array[], options: DxOptions = {}): Uint8Array[] {
  const { minSdkVersion, optimize, locals, positions, libraries = [], onWarning } = options;
  if (minSdkVersion !== undefined && !(Number.isInteger(minSdkVersion) && minSdkVersion >= 1)) {
    throw new InputError(`minSdkVersion must be a positive whole number, not ${minSdkVersion}`);
  }
  const program = new DxInputs(nodeZlib);
  [inputs].flat().forEach((bytes, i) => program.add(`input ${i + 1}`, plainBytes(bytes)));
  const readers = libraries.map((bytes, i) => openLibrary(`library ${i + 1}`, plainBytes(bytes), nodeZlib));
  const classPath = classPathOf(program.classes, readers);
  const settings = { minSdkVersion, optimize, locals, positions, classPath, arena: new Arena() };
  const converted = program.classes.map((input) => convertInput(input, settings));
  for (const { warnings } of converted) for (const warning of warnings) onWarning?.(warning);
  const definitions = gatherDefinitions(program, program.classes, converted);
  return inVersionFor(settings, (version) => writeMultidex(definitions, { version }));
}

/** A Buffer among plain arrays would slow every reader down. */
function plainBytes(bytes: Uint8Array): Uint8Array {
  if (!ArrayBuffer.isView(bytes)) throw new TypeError("dx takes the bytes of files, as Uint8Arrays");
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
