// Merges libcore's patch classes into the JDK classes that they name (see docs/class-library.md). A patch is checked
// against its target member by member, so that a JDK update that it does not fit fails the build, not a program.
import type { Annotation, ClassDefinition, FieldDefinition, MethodDefinition } from "../../src/dex/model.js";
import { Access } from "../../src/java/access-flags.js";
import { binaryName, descriptorOfName } from "../../src/java/descriptors.js";
import { InputError, withContext } from "../../src/java/input-error.js";

type Member = FieldDefinition | MethodDefinition;

const MARK_PACKAGE = "Ldalvik/annotation/patch/";
/** These decide which instruction javac and dx choose for a use of the member. */
const LINKAGE_FLAGS = Access.Static | Access.Private;
/** These belong to a method's body, where the others belong to its declaration. */
const BODY_FLAGS = Access.Native | Access.Abstract | Access.Synchronized | Access.DeclaredSynchronized;

function markOf(item: { annotations: readonly Annotation[] }, name: string): Annotation | undefined {
  return item.annotations.find(({ type }) => type === `${MARK_PACKAGE}${name};`);
}

function elementOf(mark: Annotation | undefined, name: string): unknown {
  const value = mark?.elements.find((element) => element.name === name)?.value;
  return value && "value" in value ? value.value : undefined;
}

function targetOf(definition: ClassDefinition): string | undefined {
  const mark = markOf(definition, "Patch");
  return mark && String(elementOf(mark, "value") ?? descriptorOfName(String(elementOf(mark, "name"))));
}

const isMethod = (member: Member): member is MethodDefinition => "descriptor" in member;
const keyOf = (member: Member): string => member.name + (isMethod(member) ? member.descriptor : "");

/** A copy of part of the model with its types and its members' names rewritten. String constants stay. */
function rewritten<T>(item: T, rewrite: (text: string) => string): T {
  if (typeof item === "string") return rewrite(item) as T;
  if (typeof item !== "object" || item === null || ArrayBuffer.isView(item)) return item;
  if (Array.isArray(item)) return item.map((element: unknown) => rewritten(element, rewrite)) as T;
  if ("kind" in item && item.kind === "string") return item;
  return Object.fromEntries(Object.entries(item).map(([key, value]) => [key, rewritten(value, rewrite)])) as T;
}

function replacement<T extends Member>(original: T, member: T): T {
  const fromPatch = isMethod(member) ? BODY_FLAGS : Access.Final | Access.Volatile;
  const accessFlags = (original.accessFlags & ~fromPatch) | (member.accessFlags & fromPatch);
  if (isMethod(member)) return { ...original, accessFlags, code: member.code };
  return { ...member, accessFlags, annotations: [] };
}

function mergeMembers<T extends Member>(originals: readonly T[], patches: readonly T[]): T[] {
  const jdk = new Map(originals.map((member) => [keyOf(member), member]));
  const merged = new Map(jdk);
  const counterpart = (member: T): T => {
    const original = jdk.get(keyOf(member));
    if (original === undefined) throw new InputError("the JDK class has no such member");
    return original;
  };
  const matching = (member: T): T => {
    const original = counterpart(member);
    if (((original.accessFlags ^ member.accessFlags) & LINKAGE_FLAGS) === 0) return original;
    throw new InputError("it must be private, and static, just when the JDK's member is");
  };
  const add = (member: T): void => {
    if (jdk.has(keyOf(member))) throw new InputError("the JDK class has this member; mark it @Shadow or @Replace");
    merged.set(keyOf(member), { ...member, annotations: member.annotations.filter(({ type }) => !isMark(type)) });
  };
  for (const member of patches) {
    withContext(keyOf(member), () => {
      const originalName = elementOf(markOf(member, "Original"), "value");
      if (markOf(member, "Shadow")) {
        const original = matching(member);
        if ("type" in original && "type" in member && original.type !== member.type) {
          throw new InputError(`the JDK's field has the type ${original.type}`);
        }
      } else if (markOf(member, "Remove")) {
        merged.delete(keyOf(matching(member)));
      } else if (markOf(member, "Replace")) {
        merged.set(keyOf(member), replacement(matching(member), member));
      } else if (originalName !== undefined) {
        const original = counterpart({ ...member, name: originalName });
        const accessFlags = (member.accessFlags & ~BODY_FLAGS) | (original.accessFlags & BODY_FLAGS);
        add({ ...original, name: member.name, accessFlags });
      } else if (member.name !== "<init>" || markOf(member, "Add")) {
        // javac makes a bridge for a shadow or a replacement just as it did for the original.
        if (!(isMethod(member) && member.accessFlags & Access.Bridge && jdk.has(keyOf(member)))) add(member);
      }
    });
  }
  return [...merged.values()];
}

/** Stack traces should lead to the patch's source, and not to the same line of the JDK's. */
function namingSource(method: MethodDefinition, name: string | undefined): MethodDefinition {
  const { code } = method;
  if (code?.debugInfo === undefined) return method;
  const events = [{ pc: 0, kind: "sourceFile", name } as const, ...code.debugInfo.events];
  return { ...method, code: { ...code, debugInfo: { ...code.debugInfo, events } } };
}

/** With its initializer gone, this field would stay false, which turns the class's assertions on. */
function withoutAssertions(field: FieldDefinition): FieldDefinition {
  return field.name === "$assertionsDisabled" ? { ...field, initialValue: { kind: "boolean", value: true } } : field;
}

function merge(target: ClassDefinition, patch: ClassDefinition): ClassDefinition {
  const isInitializer = ({ name }: MethodDefinition): boolean => name === "<clinit>";
  const replacesInitializer = elementOf(markOf(patch, "Patch"), "replacesInitializer") === true;
  if (!replacesInitializer && patch.methods.some(isInitializer) && target.methods.some(isInitializer)) {
    throw new InputError("both classes have a static initializer; use a holder class, or replacesInitializer");
  }
  const methods = mergeMembers(
    target.methods,
    patch.methods.filter((method) => !isInitializer(method)).map((method) => namingSource(method, patch.sourceFile)),
  );
  return {
    ...target,
    interfaces: [...new Set([...target.interfaces, ...patch.interfaces])],
    fields: mergeMembers(replacesInitializer ? target.fields.map(withoutAssertions) : target.fields, patch.fields),
    methods: [
      ...methods.filter((method) => !(replacesInitializer && isInitializer(method))),
      ...patch.methods.filter(isInitializer).map((method) => namingSource(method, patch.sourceFile)),
    ],
  };
}

const isMark = (type: string): boolean => type.startsWith(MARK_PACKAGE);

export interface Overlay {
  /** Libcore's own classes, and the JDK classes as patched. */
  readonly classes: readonly ClassDefinition[];
  /** The types of the latter. */
  readonly patched: ReadonlySet<string>;
}

/** `convertJdkClass` gives a class first, then those that dx made for it; or nothing, if the JDK lacks it. */
export function applyPatches(
  libcore: readonly ClassDefinition[],
  convertJdkClass: (type: string) => readonly ClassDefinition[],
): Overlay {
  const targets = new Map<string, string>();
  for (const definition of libcore) {
    const target = targetOf(definition);
    if (target !== undefined) targets.set(definition.type, target);
  }
  const retarget = (text: string): string =>
    // javac numbers each class's lambda bodies from 0, so a patch's could clash with its target's.
    text.startsWith("lambda$") ? `${text}$libcore` : text.replace(/L[^;()]+;/g, (type) => targets.get(type) ?? type);

  const classes = new Map<string, ClassDefinition>();
  for (const definition of libcore) {
    if (!targets.has(definition.type) && !isMark(definition.type)) {
      classes.set(definition.type, rewritten(definition, retarget));
    }
  }
  for (const patch of libcore) {
    const type = targets.get(patch.type);
    if (type === undefined) continue;
    withContext(binaryName(patch.type), () => {
      if (!classes.has(type)) for (const made of convertJdkClass(type)) classes.set(made.type, made);
      const target = classes.get(type);
      if (target === undefined) throw new InputError(`the JDK has no class ${binaryName(type)}`);
      classes.set(type, merge(target, rewritten(patch, retarget)));
    });
  }
  return { classes: [...classes.values()], patched: new Set(targets.values()) };
}
