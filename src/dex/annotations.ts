// Reads a class's annotations_directory_item and the sets that it points to.
import { InputError, hex } from "../java/input-error.js";
import type { DexFile } from "./dex-file.js";
import { readEncodedAnnotation } from "./encoded-values.js";
import { Visibility, type Annotation, type EncodedValue } from "./model.js";

const MAX_PARAMETERS = 255;

function readAnnotationSet(dex: DexFile, offset: number): Annotation[] {
  const annotations: Annotation[] = [];
  let size = 0;
  for (let i = 0, count = offset === 0 ? 0 : dex.u4(offset); i < count; i++) {
    const start = dex.u4(offset + 4 + 4 * i);
    const reader = dex.reader(start);
    const visibility: Visibility = reader.u1();
    if (visibility > Visibility.System) throw new InputError(`unknown annotation visibility at offset ${hex(start)}`);
    annotations.push({ visibility, ...readEncodedAnnotation(dex, reader) });
    // A set's items are distinct, so they cannot outgrow the file; one item repeated could fill all memory.
    size += reader.offset - start;
    if (size > dex.bytes.length) throw new InputError(`the annotation set at offset ${hex(offset)} repeats itself`);
  }
  dex.spend(annotations.length);
  return annotations;
}

/** The directory's three lists, in file order. */
const enum List {
  Fields,
  Methods,
  Parameters,
}

/** The offset that one of the directory's lists gives for a member, or 0. The lists are sorted by member index. */
function findEntry(dex: DexFile, directory: number, list: List, memberIndex: number): number {
  if (directory === 0) return 0;
  let start = directory + 16;
  for (let before = List.Fields; before < list; before++) start += 8 * dex.u4(directory + 4 + 4 * before);
  for (let low = 0, high = dex.u4(directory + 4 + 4 * list) - 1; low <= high;) {
    const middle = Math.floor((low + high) / 2);
    const index = dex.u4(start + 8 * middle);
    if (index === memberIndex) return dex.u4(start + 8 * middle + 4);
    if (index < memberIndex) low = middle + 1;
    else high = middle - 1;
  }
  return 0;
}

/** `directory` is a ClassDef's annotationsOffset, here and below. */
export function readClassAnnotations(dex: DexFile, directory: number): Annotation[] {
  return directory === 0 ? [] : readAnnotationSet(dex, dex.u4(directory));
}

export function readFieldAnnotations(dex: DexFile, directory: number, fieldIndex: number): Annotation[] {
  return readAnnotationSet(dex, findEntry(dex, directory, List.Fields, fieldIndex));
}

export function readMethodAnnotations(dex: DexFile, directory: number, methodIndex: number): Annotation[] {
  return readAnnotationSet(dex, findEntry(dex, directory, List.Methods, methodIndex));
}

export function readParameterAnnotations(dex: DexFile, directory: number, methodIndex: number): Annotation[][] {
  const list = findEntry(dex, directory, List.Parameters, methodIndex);
  const sets: Annotation[][] = [];
  const count = list === 0 ? 0 : dex.u4(list);
  if (count > MAX_PARAMETERS) throw new InputError(`annotations are given for ${count} parameters`);
  dex.spend(count);
  for (let i = 0; i < count; i++) {
    sets.push(readAnnotationSet(dex, dex.u4(list + 4 + 4 * i)));
  }
  return sets;
}

/** One element of the annotation of that type, if both are there. */
export function annotationElement(
  annotations: readonly Annotation[],
  type: string,
  name: string,
): EncodedValue | undefined {
  return annotations.find((each) => each.type === type)?.elements.find((each) => each.name === name)?.value;
}
