// Writes the four annotation sections, each from the offsets of the one before: items, sets, lists of sets, directories.
import type { ByteWriter } from "../../java/byte-writer.js";
import { withContext } from "../../java/input-error.js";
import { MapType } from "../dex-file.js";
import type { Annotation } from "../model.js";
import { sortedUniquely, writeEncodedAnnotation } from "./encoded-values.js";
import type { InternedClass } from "./intern-class.js";
import type { Pools } from "./pools.js";
import type { Section } from "./section.js";

/** An annotation_set_item or an annotation_set_ref_list: both are a count and offsets. */
interface OffsetList {
  readonly entries: readonly { readonly offset: number }[];
  offset: number;
}

interface Directory {
  readonly own: OffsetList | undefined;
  /** For fields, methods and parameters: each annotated member's index, and its list. */
  readonly members: readonly (readonly [index: number, list: OffsetList][])[];
}

function writeOffsetLists(out: ByteWriter, section: Section, lists: readonly OffsetList[]): void {
  for (const list of lists) {
    const start = section.begin();
    out.u4(list.entries.length);
    for (const { offset } of list.entries) out.u4(offset);
    list.offset = section.share(start);
  }
}

function writeDirectory(out: ByteWriter, section: Section, { own, members }: Directory): number {
  if (own === undefined && members.every((list) => list.length === 0)) return 0;
  const start = section.begin();
  out.u4(own?.offset ?? 0);
  for (const list of members) out.u4(list.length);
  for (const [index, { offset }] of members.flat()) {
    out.u4(index);
    out.u4(offset);
  }
  return section.share(start);
}

/** Returns each class's annotations_off. Members must be in index order. */
export function writeAnnotations(
  out: ByteWriter,
  pools: Pools,
  classes: readonly InternedClass[],
  open: (type: MapType, alignment: number) => Section,
): number[] {
  const items = open(MapType.Annotations, 1);
  const sets: OffsetList[] = [];
  const refLists: OffsetList[] = [];
  const listOf = (all: OffsetList[], entries: OffsetList["entries"]): OffsetList =>
    all[all.push({ entries, offset: 0 }) - 1];

  const writeItem = (annotation: Annotation): { offset: number } => {
    const start = items.begin();
    out.u1(annotation.visibility);
    writeEncodedAnnotation(out, pools, annotation);
    return { offset: items.share(start) };
  };
  const setOf = (annotations: readonly Annotation[]): OffsetList =>
    listOf(sets, sortedUniquely(annotations, ({ type }) => type, "annotation").map(writeItem));

  const directoryOf = ({ definition, fields, methods }: InternedClass): Directory => {
    const members = [fields, methods].map((list) => {
      const annotated: [number, OffsetList][] = [];
      for (const member of list) {
        const { annotations } = member.definition;
        if (annotations.length > 0) annotated.push([member.id.index, setOf(annotations)]);
      }
      return annotated;
    });
    const parameters = methods
      .filter((method) => method.definition.parameterAnnotations.length > 0)
      .map((method): [number, OffsetList] => [
        method.id.index,
        listOf(refLists, method.definition.parameterAnnotations.map(setOf)),
      ]);
    const own = definition.annotations.length > 0 ? setOf(definition.annotations) : undefined;
    return { own, members: [...members, parameters] };
  };

  const directories = classes.map((each) => withContext(each.definition.type, () => directoryOf(each)));
  writeOffsetLists(out, open(MapType.AnnotationSets, 4), sets);
  writeOffsetLists(out, open(MapType.AnnotationSetRefLists, 4), refLists);
  const section = open(MapType.AnnotationsDirectories, 4);
  return directories.map((directory) => writeDirectory(out, section, directory));
}
