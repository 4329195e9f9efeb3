// System.arraycopy. Where compiled code knows the kind of array, it calls that kind's own loop.
import { sourceName } from "../../java/descriptors.js";
import { ElementCode, NewException, copierOf, copyElements, copyReferences } from "../../vm/index.js";
import type { Expansion, JavaArray, JavaClass, NativeForms, ObjectArray, Ref } from "../../vm/index.js";
import { nonNull } from "../mirrors.js";

function kindOf({ elementCode, descriptor }: JavaClass): string {
  return elementCode === ElementCode.Reference ? "object array" : sourceName(descriptor.slice(1));
}

function checkRange(role: string, array: JavaArray, start: number, count: number): void {
  if (start >= 0 && start + count <= array.n) return;
  const index = start < 0 ? `${role} index ${start}` : `last ${role} index ${start + count}`;
  const message = `arraycopy: ${index} out of bounds for ${kindOf(array.c)}[${array.n}]`;
  throw new NewException("java.lang.ArrayIndexOutOfBoundsException", message);
}

const storeFault = (problem: string) => new NewException("java.lang.ArrayStoreException", `arraycopy: ${problem}`);

/** Copies the elements up to the first that does not fit. */
function copyChecking(source: ObjectArray, from: number, target: ObjectArray, to: number, count: number): void {
  const component = target.c.component as JavaClass;
  for (let i = 0; i < count; i++) {
    const element = source.d[from + i];
    if (element !== null && !element.c.isSubtypeOf(component)) {
      const sourceType = sourceName(source.c.descriptor);
      throw storeFault(
        component.isSubtypeOf(source.c.component as JavaClass)
          ? `element type mismatch: can not cast one of the elements of ${sourceType} to the type of the destination array, ${component.name}`
          : `type mismatch: can not copy ${sourceType} into ${sourceName(target.c.descriptor)}`,
      );
    }
    target.d[to + i] = element;
  }
}

function arraycopy(from: JavaArray | null, i: number, to: JavaArray | null, j: number, count: number): void {
  const source = nonNull(from);
  const target = nonNull(to);
  if (source.c.component === null) throw storeFault(`source type ${source.c.name} is not an array`);
  if (target.c.component === null) throw storeFault(`destination type ${target.c.name} is not an array`);
  if (source.c.elementCode !== target.c.elementCode) {
    throw storeFault(`type mismatch: can not copy ${kindOf(source.c)}[] into ${kindOf(target.c)}[]`);
  }
  if (count < 0 && i >= 0 && j >= 0) {
    throw new NewException("java.lang.ArrayIndexOutOfBoundsException", `arraycopy: length ${count} is negative`);
  }
  checkRange("source", source, i, count);
  checkRange("destination", target, j, count);
  if (source.c.isSubtypeOf(target.c)) copyElements(source, i, target, j, count);
  else copyChecking(source as ObjectArray, i, target as ObjectArray, j, count);
}

function allFit(component: JavaClass, elements: readonly Ref[], start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const element = elements[at];
    if (element !== null && element.c !== component && !element.c.isSubtypeOf(component)) return false;
  }
  return true;
}

/** Whether an array of the class could hold these elements. */
export const fitsIn = (cls: JavaClass, { c, d }: ObjectArray, start: number, end: number): boolean =>
  c === cls || c.isSubtypeOf(cls) || allFit(cls.component as JavaClass, d, start, end);

/** Copies between arrays of references, unless that would fail. */
function tryCopyReferences(source: ObjectArray, i: number, target: ObjectArray, j: number, count: number): boolean {
  if (!fitsIn(target.c, source, i, i + count)) return false;
  copyReferences(source.d, i, target.d, j, count);
  return true;
}

function fast(source: JavaArray | null, i: number, target: JavaArray | null, j: number, count: number): 0 | undefined {
  if (source === null || target === null) return undefined;
  const code = source.c.elementCode;
  if (code === ElementCode.NotAnArray || code !== target.c.elementCode) return undefined;
  if ((i | j | count) < 0 || count > source.n - i || count > target.n - j) return undefined;
  if (code !== ElementCode.Reference) copyElements(source, i, target, j, count);
  else if (!tryCopyReferences(source as ObjectArray, i, target as ObjectArray, j, count)) return undefined;
  return 0;
}

const expand: Expansion = (site) => {
  const cls = site.classOf(0);
  if (cls === undefined || cls.elementCode !== site.classOf(2)?.elementCode) return undefined;
  const copier = copierOf(cls);
  if (copier === undefined && cls.elementCode !== ElementCode.Reference) return undefined;
  const [source, i, target, j, count] = site.args;
  const outside = `(${i}|${j}|${count})<0||${count}>(${source}.n-${i}|0)||${count}>(${target}.n-${j}|0)`;
  const unfit = copier === undefined ? `||!${site.name(tryCopyReferences)}(${site.args.join()})` : "";
  site.leaveIf(`${source}===null||${target}===null||${outside}${unfit}`);
  if (copier !== undefined) {
    site.emit(`${site.name(copier)}(${source}.d,${source}.o+${i}|0,${target}.d,${target}.o+${j}|0,${count})`);
  }
  return "";
};

export const arraycopyForms: NativeForms = { expand, fast, general: arraycopy };
