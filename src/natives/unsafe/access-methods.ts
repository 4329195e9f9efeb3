// Unsafe's several hundred get, put and atomic methods, each generated from its name when it is first linked.
// None of them is unsafe here: an offset must lead to a field or element of the right kind, and a reference that is
// stored must fit its variable's type, or else compiled code could take one object's fields for another's.
import { ElementCode, NewException, bytesOf, getElement, valueOfWord } from "../../vm/index.js";
import { BYTE_SIZES, setElement, storageOver, wordsOfValues } from "../../vm/index.js";
import type { CallSite, Expansion, FastNative, Field, JavaArray, JavaObject, NativeForms } from "../../vm/index.js";
import type { PrimitiveStorage, Ref, Value, Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { NativeMemory, accessFault } from "../native-memory.js";
import { OPERATIONS, emitOperation, operationNamed, wordCountOf, type Operation } from "../variables/operations.js";
import {
  ARRAY_BASE_OFFSET,
  assignable,
  locateBytes,
  bytesPlace,
  elementPlace,
  fieldPlace,
  guardElement,
} from "../variables/places.js";
import { Script, guardCast, hold, notInstance, type ExpansionResult } from "../variables/script.js";
import { FIELD_BASE_OFFSET, FIELD_OFFSET_SHIFT, FieldOffsets } from "./offsets.js";
import { rawBytes } from "./raw-bytes.js";

// prettier-ignore
const LETTERS: Readonly<Record<string, string>> = {
  Boolean: "Z", Byte: "B", Char: "C", Short: "S", Int: "I", Long: "J", Float: "F", Double: "D", Reference: "L", Object: "L",
};

/** Verb, type, variant, ScopedMemoryAccess's scope, and after (base, offset) the other parameters. */
const SIGNATURE = new RegExp(
  `^(\\w+?)(${Object.keys(LETTERS).join("|")})(|Plain|Opaque|Acquire|Release|Volatile|Unaligned)` +
    "\\((Ljdk/internal/misc/ScopedMemoryAccess\\$Scope;)?Ljava/lang/Object;J(.*)\\)",
);

class AccessMethod {
  /** The words of the base, the offset and the operands. */
  private readonly wordCount: number;
  private readonly vm: Vm;
  private readonly offsets: FieldOffsets;
  private readonly memory: NativeMemory;

  /** `first` is the place of the base among the arguments. If `ordered`, a last argument says "big-endian". */
  constructor(
    library: Library,
    private readonly operation: Operation,
    private readonly letter: string,
    private readonly first: number,
    private readonly ordered: boolean,
  ) {
    this.wordCount = 3 + operation.operandCount * wordCountOf(letter);
    this.vm = library.vm;
    this.offsets = library.part(FieldOffsets);
    this.memory = library.part(NativeMemory);
  }

  private get storesReference(): boolean {
    return this.letter === "L" && this.operation !== OPERATIONS.get;
  }

  readonly expand: Expansion = (site) => {
    const isOnBytes = site.constant(this.first) === null || site.classOf(this.first)?.elementCode === ElementCode.Byte;
    return isOnBytes && this.letter !== "L" ? this.onBytes(site, site.args.slice(this.first)) : this.onKnownField(site);
  };

  /** With a constant offset, a field access is a class test and a property. */
  private onKnownField(site: CallSite): ExpansionResult | undefined {
    const low = site.constant(this.first + 1);
    const known =
      typeof low === "number" && site.constant(this.first + 2) === 0 ? this.offsets.fieldAt(low) : undefined;
    if (known?.field.letter !== this.letter || this.ordered) return undefined;
    const { field } = known;
    const type = this.storesReference ? (known.type ?? field.owner.loader.findLoaded(field.type)) : undefined;
    if (this.storesReference && type === undefined) return undefined;

    const [base, , , ...operands] = site.args.slice(this.first);
    if (field.isStatic) site.leaveIf(`${base}!==${site.name(this.vm.mirrorOf(field.owner))}`);
    else site.leaveIf(`${base}===null||${notInstance(site, base, field.owner)}`);
    if (type !== undefined) guardCast(site, operands[operands.length - 1], type);
    return emitOperation(site, this.operation, this.letter, fieldPlace(site, field, base), operands);
  }

  // These three take the base, the offset's two words and the operands.

  private onField(site: CallSite): ExpansionResult {
    const { letter } = this;
    const [base, low, , ...operands] = site.args;
    const table = site.name(this.offsets.table);
    const index = hold(site, `${low}-${FIELD_BASE_OFFSET}>>${FIELD_OFFSET_SHIFT}`);
    site.leaveIf(
      `${low}<${FIELD_BASE_OFFSET}||(${low}&${(1 << FIELD_OFFSET_SHIFT) - 1})!==0||${index}>=${table}.length`,
    );
    const known = hold(site, `${table}[${index}]`);
    const field = hold(site, `${known}.field`);
    site.leaveIf(`${field}.letter!=="${letter}"||!${known}.isIn(${base})`);
    if (this.storesReference) {
      const value = operands[operands.length - 1];
      site.leaveIf(`${value}!==null&&(${known}.type===undefined||!${value}.c.isSubtypeOf(${known}.type))`);
    }
    const holder = hold(site, `${field}.isStatic?${field}:${base}`);
    const keys = ["key", "highKey"].slice(0, wordCountOf(letter));
    const place = assignable(...keys.map((key) => `${holder}[${field}.${key}]`));
    return emitOperation(site, this.operation, letter, place, operands);
  }

  private onElement(site: CallSite): ExpansionResult {
    const [array, low, , ...operands] = site.args;
    const size = BYTE_SIZES[this.letter];
    const index = hold(site, `${low}-${ARRAY_BASE_OFFSET}>>${Math.log2(size)}`);
    site.leaveIf(`${low}<${ARRAY_BASE_OFFSET}||(${low}&${size - 1})!==0||${index}>=${array}.n`);
    if (this.storesReference) guardElement(site, array, operands[operands.length - 1]);
    return emitOperation(site, this.operation, this.letter, elementPlace(site, this.letter, array, index), operands);
  }

  /** On a byte[], or on native memory if the base is null. `words` go on to the order, if there is one. */
  private onBytes(site: CallSite, words: readonly string[]): ExpansionResult {
    const [base, low, high, ...operands] = words;
    const isLittle = this.ordered ? `${operands.pop()}===0` : "true";
    const position = locateBytes(site, this.memory, base, low, high, BYTE_SIZES[this.letter]);
    return emitOperation(site, this.operation, this.letter, bytesPlace(this.letter, position, isLittle), operands);
  }

  /** Each kind of base has its own small function, so that V8 can inline the one that a caller uses. */
  private compile(): FastNative {
    const { letter, first, wordCount, ordered } = this;
    const script = new Script(this.vm);
    const dispatcher = script.define(first + wordCount + Number(ordered), (site) => {
      const words = site.args.slice(first);
      const [base, , high] = words;
      const via = (expand: (site: CallSite) => ExpansionResult, count = wordCount): string =>
        `${script.define(count, expand)}(${words.slice(0, count).join()})`;
      if (letter !== "L") {
        const call = via((each) => this.onBytes(each, each.args), words.length);
        site.emit(`if(${base}===null||${base}.c.elementCode===${ElementCode.Byte})return ${call};`);
      }
      site.leaveIf(`${base}===null||${high}!==0${ordered ? `||${site.args.at(-1)}!==0` : ""}`);
      const code = ElementCode.Reference + "LZBCSIJFD".indexOf(letter);
      site.emit(`if(${base}.c.elementCode===${code})return ${via((each) => this.onElement(each))};`);
      return via((each) => this.onField(each));
    });
    return script.compile(dispatcher);
  }

  /** What the fast form declines: a reference of a type not yet loaded, an access of another width, or a fault. */
  private general(fast: FastNative, args: readonly Value[]): Value {
    const { vm, letter, first, operation } = this;
    const [base, offset, ...rest] = args.slice(first) as [Ref, bigint, ...Value[]];
    const run = (object: Ref, at: bigint): Value => {
      const values = [...args.slice(0, first), object, at, ...rest];
      const word = fast(...wordsOfValues(values));
      if (word === undefined) throw accessFault(`offset ${offset} of ${base?.c.name ?? "null"}`);
      return operation.returns === "old value" ? valueOfWord(letter, word, vm.state.high) : word;
    };
    const known = base?.c.component === null ? this.offsets.fieldAt(Number(offset & ~7n)) : undefined;
    const field = known?.isIn(base as JavaObject) === true ? known.field : undefined;
    if (letter === "L") {
      const value = this.storesReference ? (rest.at(-1) as Ref) : null;
      if (value !== null && known !== undefined && field?.letter === "L")
        known.type ??= field.owner.loader.load(field.type);
      const type = field === undefined ? base?.c.component : known?.type;
      if (value !== null && type != null && !value.c.isSubtypeOf(type)) {
        throw new NewException("java.lang.ClassCastException", `Cannot cast ${value.c.name} to ${type.name}`);
      }
      return run(base, offset);
    }
    return this.throughBytes(base, offset, field, (bytes) => run(bytes, BigInt(ARRAY_BASE_OFFSET)));
  }

  /** Runs `action` on a byte[] that stands in for the bytes of any primitive variable. */
  private throughBytes(base: Ref, offset: bigint, field: Field | undefined, action: (bytes: Ref) => Value): Value {
    const { vm } = this;
    const size = BYTE_SIZES[this.letter];
    const standIn = (bytes: Uint8Array): JavaArray => {
      return { c: vm.boot.load("[B"), h: 0, n: bytes.length, d: storageOver(bytes), o: 0 };
    };
    if (field === undefined || field.letter === "L") return action(standIn(rawBytes(this.memory, base, offset, size)));
    const cell = vm.arrays.of<JavaArray<PrimitiveStorage>>(`[${field.letter}`, [field.get(base)]);
    const result = action(standIn(bytesOf(cell).subarray(Number(offset & 7n))));
    if (field.letter === "Z") setElement(cell, 0, Number(getElement(cell, 0) !== 0));
    if (this.operation !== OPERATIONS.get) field.set(base, getElement(cell, 0));
    return result;
  }

  get forms(): NativeForms {
    const fast = this.compile();
    return { expand: this.expand, fast, general: (...args: Value[]) => this.general(fast, args) };
  }
}

/**
 * The native for an access method of either Unsafe or of ScopedMemoryAccess, given its name and descriptor. Scopes
 * belong to a module that the class library leaves out, so they are always null.
 */
export function accessMethod(library: Library, signature: string): NativeForms | undefined {
  const [, verb = "", type, variant, scope, parameters] = SIGNATURE.exec(signature) ?? [];
  const operation = operationNamed(verb);
  if (operation === undefined) return undefined;
  const ordered = variant === "Unaligned" && parameters.endsWith("Z");
  return new AccessMethod(library, operation, LETTERS[type], scope === undefined ? 1 : 2, ordered).forms;
}
