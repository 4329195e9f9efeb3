// Below API level 24 an interface can have no code but its initialiser. Its methods move to a companion class as static
// ones, and each class that would have inherited a default gets a method that calls it there.
import type { ClassFile, Member } from "../../classfile/class-file.js";
import type { ClassDefinition, MethodDefinition, MethodRef } from "../../dex/model.js";
import { Access } from "../../java/access-flags.js";
import { sourceName } from "../../java/descriptors.js";
import type { ConvertOptions } from "../options.js";
import { OBJECT } from "../rop/boxes.js";
import { INVOKE_STATIC } from "../rop/rops.js";
import { asStatic, companionType, synthesizeClass, synthesizeMethod, withReceiver } from "./synthesis.js";

const VISIBILITY = Access.Public | Access.Protected | Access.Private;
const NOT_INHERITED = Access.Static | Access.Private;

/** The device's own interfaces are not ours to change, and have no companions. */
export function isPlatformType(type: string): boolean {
  return /^L(java|javax|android|dalvik|jdk|sun)\//.test(type);
}

/** Where a method of an interface is after the move. The names are D8's, so that either's output works with the other's. */
export function inCompanion({ owner, name, descriptor }: MethodRef, accessFlags: number): MethodRef {
  if (accessFlags & Access.Static) return { owner: companionType(owner), name, descriptor };
  const prefix = accessFlags & Access.Private ? "$private$" : "$default$";
  return { owner: companionType(owner), name: prefix + name, descriptor: withReceiver(descriptor, owner) };
}

/** The interface with only abstract methods, then its companion if it needs one. */
export function splitInterface(definition: ClassDefinition, options: ConvertOptions): ClassDefinition[] {
  const { type, sourceFile } = definition;
  const kept: MethodDefinition[] = [];
  const moved: MethodDefinition[] = [];
  for (const method of definition.methods) {
    if (method.code === undefined || method.name === "<clinit>") {
      kept.push(method);
      continue;
    }
    const { name } = inCompanion({ ...method, owner: type }, method.accessFlags);
    const accessFlags = (method.accessFlags & ~(VISIBILITY | Access.Bridge)) | Access.Public | Access.Static;
    moved.push({ ...asStatic(method, type), name, accessFlags });
    if (method.accessFlags & NOT_INHERITED) continue;
    kept.push({ ...method, code: undefined, accessFlags: (method.accessFlags & ~Access.Strict) | Access.Abstract });
  }
  if (moved.length === 0) return [definition];
  // Calling an interface's static method initialises the interface; reading a field is the only other way to.
  const field = definition.fields.find(({ initialValue }) => initialValue === undefined);
  if (field !== undefined && kept.some(({ name }) => name === "<clinit>")) {
    const head = { name: "<clinit>", descriptor: "()V", accessFlags: Access.Static };
    const read = { owner: type, name: field.name, type: field.type };
    moved.push(synthesizeMethod(options, head, (builder) => void builder.getField(read)));
  }
  const accessFlags = Access.Public | Access.Final | Access.Synthetic;
  return [
    { ...definition, methods: kept },
    synthesizeClass(companionType(type), { accessFlags, sourceFile, methods: moved }),
  ];
}

interface Declaration {
  readonly owner: ClassFile;
  readonly method: Member;
}

type Supertypes = Pick<ClassDefinition, "superclass" | "interfaces">;

/** Method selection (JVMS 5.4.6), as far as the class path shows. */
export class DefaultMethods {
  constructor(private readonly options: ConvertOptions) {}

  private find(type: string): ClassFile | undefined {
    const file = this.options.classPath?.find(type);
    if (file === undefined && !isPlatformType(type)) {
      this.options.warn?.(`${sourceName(type)} was not found, so any default methods from it are missed; use --lib`);
    }
    return file;
  }

  /** Every interface above these. Sets also keep a circular hierarchy from going round for ever. */
  private closure(interfaces: readonly string[]): ClassFile[] {
    const types = new Set(interfaces);
    const files: ClassFile[] = [];
    for (const type of types) {
      const file = this.find(type);
      if (file === undefined) continue;
      files.push(file);
      for (const above of file.interfaces) types.add(above);
    }
    return files;
  }

  /** The one maximally specific method that is not abstract, if there is exactly one. */
  private select(interfaces: readonly ClassFile[], name: string, descriptor: string): Declaration | undefined {
    const candidates = interfaces.flatMap((owner) => {
      const method = owner.member(name, descriptor);
      return method === undefined || method.accessFlags & NOT_INHERITED ? [] : [{ owner, method }];
    });
    const overridden = new Set(
      candidates.length > 1 ? this.closure(candidates.flatMap((c) => c.owner.interfaces)) : [],
    );
    const chosen = candidates.filter(
      ({ owner, method }) => !overridden.has(owner) && !(method.accessFlags & Access.Abstract),
    );
    return chosen.length === 1 ? chosen[0] : undefined;
  }

  /** The companion method that `Interface.super.method()` means; undefined if the default is the platform's. */
  superCall(method: MethodRef): MethodRef | undefined {
    const owner = this.select(this.closure([method.owner]), method.name, method.descriptor)?.owner.type ?? method.owner;
    return isPlatformType(owner) ? undefined : inCompanion({ ...method, owner }, 0);
  }

  /** The superclasses that can be found, and the first that cannot. */
  private superclasses({ superclass }: Supertypes): { known: Set<ClassFile>; unknown: string | undefined } {
    const known = new Set<ClassFile>();
    for (let type = superclass; type !== undefined && type !== OBJECT;) {
      const file = this.options.classPath?.find(type);
      if (file === undefined || known.has(file)) return { known, unknown: type };
      known.add(file);
      type = file.superclass;
    }
    return { known, unknown: undefined };
  }

  forwarders(definition: ClassDefinition): MethodDefinition[] {
    if (definition.interfaces.length === 0) return [];
    const { known, unknown } = this.superclasses(definition);
    const inheritedTypes = [...known].flatMap(({ interfaces }) => interfaces);
    const inherited = this.closure(inheritedTypes);
    const all = this.closure([...definition.interfaces, ...inheritedTypes]);
    const seen = new Set(definition.methods.map(({ name, descriptor }) => name + descriptor));
    const forwarders: MethodDefinition[] = [];
    for (const { name, descriptor, accessFlags } of all.flatMap((file) =>
      isPlatformType(file.type) ? [] : file.methods,
    )) {
      if (accessFlags & (NOT_INHERITED | Access.Abstract) || seen.has(name + descriptor)) continue;
      seen.add(name + descriptor);
      const overrides = (file: ClassFile): boolean =>
        ((file.member(name, descriptor)?.accessFlags ?? NOT_INHERITED) & NOT_INHERITED) === 0;
      const owner = [...known].some(overrides) ? undefined : this.select(all, name, descriptor)?.owner;
      if (owner === undefined || isPlatformType(owner.type)) continue;
      if (owner === this.select(inherited, name, descriptor)?.owner) continue;
      const target = inCompanion({ owner: owner.type, name, descriptor }, 0);
      const flags = Access.Public | Access.Synthetic | (accessFlags & (Access.Varargs | Access.Bridge));
      const head = { name, descriptor, accessFlags: flags };
      forwarders.push(
        synthesizeMethod(this.options, head, (builder, args) => builder.invoke(INVOKE_STATIC, target, args)),
      );
    }
    if (unknown !== undefined && forwarders.length > 0) {
      this.options.warn?.(
        `${sourceName(unknown)} was not found, and is taken to override no default method; use --lib`,
      );
    }
    return forwarders;
  }
}
