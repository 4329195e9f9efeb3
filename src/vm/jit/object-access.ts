// Translates the instructions that make, test, read and write objects and arrays.
import type { ArrayData } from "../../dex/instruction.js";
import { Family } from "../../dex/opcodes.js";
import { Access } from "../../java/access-flags.js";
import { fillArray } from "../interpreter/data-access.js";
import { ARRAY_HEADER_BYTES, LARGE_ARRAY_BYTES, allocateReferences } from "../runtime/arrays.js";
import { LENGTH, OFFSET, STORAGE, propertyOf } from "../runtime/properties.js";
import { NARROWING, type Field } from "../runtime/field.js";
import { ClassState, ElementCode, superKey, type JavaClass } from "../runtime/java-class.js";
import type { Layout } from "../runtime/layout.js";
import { isStringValue, type StringLayout } from "../runtime/string-layout.js";
import { highRegisterOf, lowRegisterOf } from "../runtime/values.js";
import { literalValue } from "../arithmetic/rules.js";
import { declaredFact, elementFact, isFinal } from "./declared-types.js";
import { Fact } from "./facts.js";
import type { Jit } from "./jit.js";
import type { Writer } from "./writer.js";

/** A condition: whether the object, which is not null, is an instance of `cls`. */
function instanceTest({ unit }: Writer, object: string, cls: JavaClass): string {
  const name = unit.constant(cls);
  if (isFinal(cls)) return `${object}.c===${name}`;
  if (cls.isInterface) return (unit.vm.jit as Jit).answers.interfaceTest(unit, `${object}.c`, cls);
  if (cls.component === null) return `${object}.c.${superKey(cls.depth)}===${name}`;
  if (cls.component.depth === 0) return `${object}.c.elementCode===${ElementCode.Reference}`;
  return `(${object}.c===${name}||${object}.c.isSubtypeOf(${name}))`;
}

const isKnownInstance = (fact: Fact, cls: JavaClass): boolean => cls.depth === 0 || fact.cls?.isSubtypeOf(cls) === true;

/** `usual` is a class that has passed the cast. */
export function checkCast(writer: Writer, cls: JavaClass, usual: JavaClass | undefined): void {
  const fact = writer.facts[writer.uses[0].register];
  if (fact.constant === 0 || isKnownInstance(fact, cls)) return;
  const [object] = writer.operands();
  const isCostly = cls.isInterface || (cls.component !== null && !isFinal(cls));
  const shortcut = isCostly && usual !== undefined ? `${object}.c===${writer.unit.constant(usual)}||` : "";
  writer.check(`${fact.nonNull ? "" : `${object}!==null&&`}!(${shortcut}${instanceTest(writer, object, cls)})`);
  writer.refine(fact, false, cls, isFinal(cls));
}

export function instanceOf(writer: Writer, cls: JavaClass): void {
  const subject = writer.facts[writer.uses[0].register];
  const known = isKnownInstance(subject, cls);
  if (subject.constant === 0 || (subject.exact && !known)) return writer.constantResult(0);
  if (known && subject.nonNull) return writer.constantResult(1);
  const [object] = writer.operands();
  const tests = [subject.nonNull ? "" : `${object}!==null`, known ? "" : instanceTest(writer, object, cls)];
  const fact = new Fact();
  fact.tested = { subject, cls };
  writer.result("I", `${tests.filter((test) => test !== "").join("&&")}?1:0`, fact);
}

export function newInstance(writer: Writer, cls: JavaClass): void {
  const { unit } = writer;
  const { heap } = unit.vm;
  const layout = cls.layout as Layout;
  const name = (value: unknown): string => unit.constant(value);
  writer.allocated += layout.byteSize;
  if (heap.tracks(cls)) unit.effects++;
  const source =
    heap.tracks(cls) || !layout.isLiteral ? `${name(heap)}.allocate(${name(cls)})` : layout.source(cls, name);
  writer.result("L", source, Fact.ofInstance(cls));
}

/** An expression for a new array. Its length has passed the check that `newArray` makes. */
function arraySource(writer: Writer, cls: JavaClass, length: string): string {
  const { unit } = writer;
  const slab = unit.vm.arrays.slabOf(cls);
  const count = literalValue(length);
  writer.allocated += ARRAY_HEADER_BYTES;
  if (slab !== undefined) return `${unit.constant(slab)}.allocate(${unit.constant(cls)},${length})`;
  if (count === undefined) writer.emit(`S.ticks-=${length}<<3;`);
  else writer.allocated += 8 * Math.max(0, Math.min(count, LARGE_ARRAY_BYTES));
  return `${unit.constant(allocateReferences)}(${unit.constant(cls)},${length})`;
}

export function newArray(writer: Writer, cls: JavaClass): void {
  const [length] = writer.operands();
  const limit = LARGE_ARRAY_BYTES / (writer.unit.vm.arrays.slabOf(cls)?.elementBytes ?? 8);
  writer.check((literalValue(length) ?? -1) >>> 0 < limit ? "" : `${length}>>>0>=${limit}`);
  writer.result("L", arraySource(writer, cls, length), Fact.ofInstance(cls));
}

/** The result goes straight to the move-result that follows, if there is one. */
export function filledNewArray(writer: Writer, cls: JavaClass): void {
  const next = writer.analysis.blocks.instructions[writer.at + 1];
  if (next.opcode.family !== Family.MoveResult) return;
  const values = writer.operands();
  const array = writer.unit.variable("a");
  const source = arraySource(writer, cls, String(values.length));
  const base = cls.elementCode === ElementCode.Reference ? "" : "a.o+";
  writer.emit(`${array}=${source};${values.map((value, index) => `a.d[${base}${index}]=${value};`).join("")}`);
  writer.emit(`${writer.variables(next.dest, "L")[0]}=a;`);
  writer.define(next.dest, "L", Fact.ofInstance(cls));
}

export function fillArrayData(writer: Writer, data: ArrayData): void {
  const [array] = writer.operands();
  writer.checkNonNull(writer.uses[0], `${array}.n<${data.length}`);
  writer.emit(`${writer.unit.constant(fillArray)}(${array},${writer.unit.constant(data)});`);
}

export function arrayLength(writer: Writer): void {
  writer.checkNonNull(writer.uses[0]);
  writer.result("I", writer.load(writer.uses[0], LENGTH));
}

/** Checks the array and the index, which are the instruction's last two operands. */
function checkElement(writer: Writer, otherwiseBad: string = ""): void {
  const [arrayUse, indexUse] = writer.uses.slice(-2);
  const [length, index] = [writer.load(arrayUse, LENGTH), writer.read(indexUse)];
  const indexFact = writer.facts[indexUse.register];
  const { origin } = writer.facts[arrayUse.register];
  let outside = (literalValue(index) ?? -1) >= 0 ? `${length}<=${index}` : `${index}>>>0>=${length}>>>0`;
  if (indexFact.within === origin) outside = "";
  writer.checkNonNull(arrayUse, outside, otherwiseBad);
  writer.facts[indexUse.register] = indexFact.asIndexOf(origin);
}

/** The element's place, or the places of a long's two words. */
function elementPlaces(writer: Writer, letter: string): string[] {
  const [array, indexUse] = writer.uses.slice(-2);
  const index = writer.read(indexUse);
  if (letter === "L") return [`${writer.load(array, STORAGE)}[${index}]`];
  const [storage, offset] = [STORAGE, OFFSET].map((property) => writer.load(array, property));
  if (letter !== "J") return [`${storage}[${offset}${index === "0" ? "" : `+${index}|0`}]`];
  writer.emit(`${writer.unit.variable("j")}=${offset}+(${index}<<1)|0;`);
  return [`${storage}[j]`, `${storage}[j+1|0]`];
}

export function arrayGet(writer: Writer): void {
  const letter = writer.analysis.kinds.letters[writer.at];
  checkElement(writer);
  const [low, high] = elementPlaces(writer, letter);
  const fact = letter === "L" ? elementFact(writer.facts[writer.uses[0].register]) : undefined;
  writer.result(letter, letter === "J" ? [low, high] : low, fact);
}

function badStore(writer: Writer, array: string, value: string): string {
  const { unit, uses, facts } = writer;
  const element = facts[uses[0].register];
  const { cls, exact } = facts[uses[1].register];
  if (element.constant === 0 || (exact && isKnownInstance(element, cls?.component as JavaClass))) return "";
  const fits = cls?.component && isKnownInstance(element, cls.component);
  const roomy = unit.constant(fits ? cls : unit.vm.boot.load("[Ljava/lang/Object;"));
  const component = `${array}.c.component`;
  const present = element.nonNull ? "" : `${value}!==null&&`;
  return `${array}.c!==${roomy}&&${present}${value}.c!==${component}&&!${value}.c.isSubtypeOf(${component})`;
}

export function arrayPut(writer: Writer): void {
  const values = writer.operands();
  const [array] = values.splice(-2);
  const letter = writer.analysis.kinds.letters[writer.at];
  checkElement(writer, letter === "L" ? badStore(writer, array, values[0]) : "");
  elementPlaces(writer, letter).forEach((place, i) => writer.emit(`${place}=${values[i]};`));
}

/** The object that holds the field, checked. It is the instruction's last operand, unless the field is static. */
function holderOf(writer: Writer, field: Field): string {
  if (field.isStatic) return writer.unit.constant(field);
  const use = writer.uses[writer.uses.length - 1];
  writer.checkNonNull(use);
  return writer.read(use);
}

function isConstant(field: Field): boolean {
  const { owner } = field;
  if (!field.isStatic || (field.accessFlags & Access.Final) === 0 || owner.state !== ClassState.Initialized)
    return false;
  // System.in, out and err are final, and yet can be set. JLS 17.5.4.
  return owner.descriptor !== "Ljava/lang/System;" && field.word !== null;
}

const ARRAY_PARTS = [LENGTH, STORAGE, OFFSET];

// These two do as the field's accessor does, which V8 would not always inline. An array that stays local costs nothing.

function getStringValue(writer: Writer, { arrayClass }: StringLayout): void {
  const parts = ARRAY_PARTS.map((part) => `${part.key}:${writer.load(writer.uses[0], part)}`);
  writer.result("L", `{c:${writer.unit.constant(arrayClass)},h:0,${parts.join()}}`, Fact.ofInstance(arrayClass));
}

function putStringValue(writer: Writer, string: string): void {
  const [array] = writer.uses;
  writer.checkNonNull(array);
  writer.loop?.noteChange("anything");
  for (const { key } of ARRAY_PARTS) writer.emit(`${string}.${key}=${writer.read(array)}.${key};`);
}

export function getField(writer: Writer, field: Field): void {
  const { letter } = field;
  if (isConstant(field)) {
    const value = field.get(null);
    const low = lowRegisterOf(letter, value);
    if (typeof low !== "number") writer.facts[writer.instruction.dest] = Fact.ofObject(low as NonNullable<typeof low>);
    else writer.constantResult(low, letter === "J" || letter === "D" ? highRegisterOf(letter, value) : undefined);
    return;
  }
  const holder = holderOf(writer, field);
  if (isStringValue(field)) return getStringValue(writer, field.owner.layout as StringLayout);
  const place = `${holder}.${field.key}`;
  // A word's slot can hold anything, so `|0` is how V8 learns that this one is an int32.
  if (letter === "J") return writer.result(letter, [`${place}|0`, `${holder}.${field.highKey}|0`]);
  if (field.isReal) return writer.result(letter, place);
  const property = propertyOf(field);
  const value = field.isStatic ? place : writer.load(writer.uses[0], property);
  if (letter !== "L") return writer.result(letter, `${value}|0`);
  const fact = declaredFact(writer, field.type);
  if (!field.isStatic) fact.invariant = writer.invariantOf(writer.uses[0], property);
  writer.result(letter, value, fact);
}

export function putField(writer: Writer, field: Field): void {
  const holder = holderOf(writer, field);
  if (isStringValue(field)) return putStringValue(writer, holder);
  const [word, high] = writer.operands();
  writer.loop?.noteChange(field);
  const [unusedBits, isSigned] = NARROWING[field.letter] ?? [0, true];
  const low =
    unusedBits === 0 || word === "0" || word === "1"
      ? word
      : `${word}<<${unusedBits}>>${isSigned ? "" : ">"}${unusedBits}`;
  writer.emit(`${holder}.${field.key}=${low};${field.letter === "J" ? `${holder}.${field.highKey}=${high};` : ""}`);
}

export function enterOrExitMonitor(writer: Writer, enters: boolean): void {
  const [object] = writer.operands();
  const monitors = writer.unit.constant(writer.unit.vm.monitors);
  writer.checkNonNull(writer.uses[0]);
  const [from, to] = enters ? ["0", "S.lock"] : ["S.lock", "0"];
  if (!writer.unit.vm.monitors.seesEveryEntry) writer.emit(`if(${object}.h===${from})${object}.h=${to};else `);
  writer.check(`!${monitors}.${enters ? "tryEnter" : "tryExit"}(${object})`);
}
