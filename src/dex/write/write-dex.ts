// Class definitions to DEX files. The bytes depend only on the classes, their order and the options.
import { InputError } from "../../java/input-error.js";
import type { ClassDefinition } from "../model.js";
import { orderClasses } from "./class-order.js";
import { FileLayout } from "./file-layout.js";
import { internClass, type InternedClass } from "./intern-class.js";
import { Pools, type Overflow } from "./pools.js";
import { checkNames, chooseVersion } from "./version.js";

export interface WriteOptions {
  /** 35 to 40; content that needs a newer one is an error. By default, the oldest that holds the classes. */
  readonly version?: number;
  /** Makes every const-string jumbo. */
  readonly forceJumbo?: boolean;
  /** Lets through names that Android refuses, for code that only our own VM will load. */
  readonly allowAnyName?: boolean;
}

export interface MultidexOptions extends WriteOptions {
  /** The descriptors of classes that must be in the first file. */
  readonly mainDexClasses?: ReadonlySet<string>;
  /** Keeps all other classes out of the first file. */
  readonly minimalMainDex?: boolean;
}

export class OverflowError extends InputError {
  constructor(
    readonly overflow: Overflow,
    remedy: string,
  ) {
    const { count, noun, limit } = overflow;
    super(`too much for one DEX file: ${count} ${noun}, where ${limit} is the most; ${remedy}`);
  }
}

/** One file's classes, with the pools that they fill. */
class DexBuilder {
  private readonly pools = new Pools();
  private readonly classes: InternedClass[] = [];

  /** Starts with classes that have to fit. `remedy` says what to do if they do not. */
  constructor(classes: readonly ClassDefinition[], remedy: string) {
    for (const definition of classes) this.classes.push(internClass(this.pools, definition));
    const overflow = this.pools.overflow();
    if (overflow !== undefined) throw new OverflowError(overflow, remedy);
  }

  /** Adds a class if it fits. Once one has not, the file is closed to others. */
  tryAdd(definition: ClassDefinition): boolean {
    const undo = this.pools.mark();
    const interned = internClass(this.pools, definition);
    const fits = this.pools.overflow() === undefined;
    if (fits) this.classes.push(interned);
    else undo();
    return fits;
  }

  write(options: WriteOptions): Uint8Array {
    const { pools, classes } = this;
    const version = chooseVersion(pools, classes, options.version);
    if (options.allowAnyName !== true) checkNames(pools, version);
    pools.sort();
    return new FileLayout(pools, orderClasses(classes)).write(version, options.forceJumbo === true);
  }
}

/** One DEX file; an InputError if the classes need more. */
export function writeDex(classes: readonly ClassDefinition[], options: WriteOptions = {}): Uint8Array {
  return new DexBuilder(classes, "use --multi-dex").write(options);
}

/** As many DEX files as the 16-bit indices need, and at least one. Each is filled in turn, in the classes' order. */
export function writeMultidex(classes: readonly ClassDefinition[], options: MultidexOptions = {}): Uint8Array[] {
  const isMain = ({ type }: ClassDefinition): boolean => options.mainDexClasses?.has(type) === true;
  const main = classes.filter(isMain);
  const files: Uint8Array[] = [];
  let builder = new DexBuilder(main, "shorten the main DEX list");
  let closed = options.minimalMainDex === true && main.length > 0;
  for (const definition of classes) {
    if (isMain(definition) || (!closed && builder.tryAdd(definition))) continue;
    files.push(builder.write(options));
    builder = new DexBuilder([definition], `split the class ${definition.type}`);
    closed = false;
  }
  return [...files, builder.write(options)];
}
