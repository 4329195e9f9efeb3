// Which Dalvik instruction, and which member, each use of a field or method comes to once nests, lambda bodies and
// interface methods have been desugared. Bytecode, lambda classes and method handles all ask here.
import type { ClassFile, Member } from "../../classfile/class-file.js";
import { ReferenceKind, type Handle, type MemberRef } from "../../classfile/constant-pool.js";
import { MethodHandleKind, type FieldRef, type MethodDefinition } from "../../dex/model.js";
import type { MethodHandleRef, MethodRef } from "../../dex/model.js";
import { Access } from "../../java/access-flags.js";
import { isLambdaBody } from "../../java/desugared-members.js";
import { sourceName } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { ApiLevel, apiLevelOf, requireApiLevel, type ConvertOptions } from "../options.js";
import { OBJECT } from "../rop/boxes.js";
import type { RopBuilder } from "../rop/builder.js";
import { NO_SOURCES, type Register } from "../rop/ir.js";
import { Kind } from "../rop/kind.js";
import * as Rops from "../rop/rops.js";
import { DefaultMethods, inCompanion, isPlatformType } from "./interface-methods.js";
import { Nest, accessorFor, declaresPrivate } from "./nests.js";
import { asStatic, synthesizeMethod, withReceiver } from "./synthesis.js";

const INVOKE_POLYMORPHIC = Rops.rop("invoke-polymorphic");

/** The declared return type of a signature-polymorphic method (JVMS 2.9.3); undefined for any other method. */
function polymorphicReturnType({ owner, name }: MemberRef): string | undefined {
  if (owner === "Ljava/lang/invoke/MethodHandle;") return /^invoke(Exact|Basic)?$/.test(name) ? OBJECT : undefined;
  if (owner !== "Ljava/lang/invoke/VarHandle;") return undefined;
  if (/^set(Volatile|Release|Opaque)?$/.test(name)) return "V";
  if (/^(compareAndSet$|weakCompareAndSet)/.test(name)) return "Z";
  return /^(get(Volatile|Acquire|Opaque)?$|getAnd|compareAndExchange)/.test(name) ? OBJECT : undefined;
}

function fieldRef({ owner, name, descriptor }: MemberRef): FieldRef {
  return { owner, name, type: descriptor };
}

interface Call {
  readonly op: Rops.Rop;
  readonly method: MethodRef;
}

const FIELD_HANDLE_KINDS: Partial<Record<ReferenceKind, MethodHandleKind>> = {
  [ReferenceKind.GetField]: MethodHandleKind.InstanceGet,
  [ReferenceKind.GetStatic]: MethodHandleKind.StaticGet,
  [ReferenceKind.PutField]: MethodHandleKind.InstancePut,
  [ReferenceKind.PutStatic]: MethodHandleKind.StaticPut,
};

const CALL_HANDLE_KINDS = new Map([
  [Rops.INVOKE_STATIC, MethodHandleKind.InvokeStatic],
  [Rops.INVOKE_VIRTUAL, MethodHandleKind.InvokeInstance],
  [Rops.INVOKE_INTERFACE, MethodHandleKind.InvokeInterface],
]);

export class MemberAccess {
  readonly nest: Nest | undefined;
  /** Present below the API level of default methods. */
  readonly defaultMethods: DefaultMethods | undefined;
  /** The uses of this class's members that need an accessor, by the accessor's name and descriptor. */
  private readonly accessed = new Map<string, Handle>();
  /** The methods that this class calls without dispatch although they can be overridden. */
  private readonly calledExactly = new Set<Member>();

  constructor(
    private readonly file: ClassFile,
    private readonly options: ConvertOptions,
  ) {
    this.nest = options.keepNestAccess ? undefined : Nest.of(file, options.classPath);
    this.defaultMethods = apiLevelOf(options) < ApiLevel.InterfaceMethods ? new DefaultMethods(options) : undefined;
    for (const use of this.nest?.usesOf(file.type) ?? []) this.accessor(use);
  }

  private accessor(use: Handle): MemberRef {
    const accessor = accessorFor(use);
    if (use.member.owner === this.file.type) this.accessed.set(accessor.name + accessor.descriptor, use);
    return accessor;
  }

  /** A lambda's body is nobody's interface, so it needs no accessor: it becomes static and visible in its package. */
  private isExposed(method: Member): boolean {
    const { name, descriptor, accessFlags } = method;
    if (this.options.keepNestAccess || (accessFlags & Access.Private) === 0 || !isLambdaBody(method)) return false;
    return (accessFlags & Access.Static) !== 0 || !this.file.member(name, withReceiver(descriptor, this.file.type));
  }

  private needsAccessor(member: MemberRef, fromLambda: boolean): boolean {
    const { file } = this;
    if (member.owner !== file.type) return this.nest?.isPrivate(member) === true;
    if (!fromLambda || this.options.keepNestAccess || !declaresPrivate(file, member)) return false;
    return !this.isExposed(file.member(member.name, member.descriptor) as Member);
  }

  /** `args` are in the order of the JVM's stack. */
  use(
    builder: RopBuilder,
    kind: ReferenceKind,
    member: MemberRef,
    args: Register[],
    fromLambda = false,
  ): Register | undefined {
    if (kind === ReferenceKind.NewInvokeSpecial) {
      const object = builder.compute(Rops.NEW_INSTANCE, Kind.Ref, NO_SOURCES, member.owner);
      this.use(builder, ReferenceKind.InvokeSpecial, member, [object, ...args], fromLambda);
      return object;
    }
    // Only the class itself may call its superclass's method.
    const callsSuper = fromLambda && kind === ReferenceKind.InvokeSpecial && member.owner !== this.file.type;
    if (this.needsAccessor(member, fromLambda)) {
      const accessor = this.accessor({ kind, member });
      if (accessor.name !== "<init>") return this.use(builder, ReferenceKind.InvokeStatic, accessor, args);
      return builder.invoke(Rops.INVOKE_DIRECT, accessor, [...args, builder.constant(Kind.Ref, 0)]);
    }
    if (callsSuper && member.name !== "<init>") {
      const accessor = accessorFor({
        kind,
        member: { ...member, owner: this.file.type, onInterface: this.file.isInterface },
      });
      this.accessed.set(accessor.name + accessor.descriptor, { kind, member });
      return this.use(builder, ReferenceKind.InvokeStatic, accessor, args);
    }
    if (kind <= ReferenceKind.GetStatic)
      return builder.getField(fieldRef(member), args.length > 0 ? args[0] : undefined);
    if (kind <= ReferenceKind.PutStatic) {
      builder.putField(fieldRef(member), args[args.length - 1], args.length > 1 ? args[0] : undefined);
      return undefined;
    }
    const declaredReturn = kind === ReferenceKind.InvokeVirtual ? polymorphicReturnType(member) : undefined;
    if (declaredReturn === undefined) {
      const { op, method } = this.callOf(kind, member);
      return builder.invoke(op, method, args);
    }
    requireApiLevel(this.options, ApiLevel.InvokeCustom, `a call of ${sourceName(member.owner)}.${member.name}`);
    const method = { owner: member.owner, name: member.name, descriptor: `([${OBJECT})${declaredReturn}` };
    return builder.call(INVOKE_POLYMORPHIC, { method, proto: member.descriptor }, member.descriptor, args);
  }

  private callOf(kind: ReferenceKind, member: MemberRef): Call {
    const { file } = this;
    if (member.name[0] === "<") {
      if (member.name === "<init>" && kind === ReferenceKind.InvokeSpecial)
        return { op: Rops.INVOKE_DIRECT, method: member };
      throw new InputError(`${member.name} cannot be called in this way`);
    }
    if (kind === ReferenceKind.InvokeStatic) return this.staticCall(member);
    const own = member.owner === file.type ? file.member(member.name, member.descriptor) : undefined;
    if (own !== undefined && own.accessFlags & Access.Private) {
      if (this.isExposed(own))
        return this.staticCall({ ...member, descriptor: withReceiver(own.descriptor, file.type) });
      if (!file.isInterface || this.defaultMethods === undefined) return { op: Rops.INVOKE_DIRECT, method: member };
      return { op: Rops.INVOKE_STATIC, method: inCompanion(member, own.accessFlags) };
    }
    if (kind === ReferenceKind.InvokeVirtual) return { op: Rops.INVOKE_VIRTUAL, method: member };
    if (kind === ReferenceKind.InvokeInterface) return { op: Rops.INVOKE_INTERFACE, method: member };
    if (own !== undefined && !file.isInterface) {
      this.calledExactly.add(own);
      return { op: Rops.INVOKE_DIRECT, method: { ...member, name: exactName(own) } };
    }
    if (member.onInterface && this.defaultMethods !== undefined) {
      const method = this.defaultMethods.superCall(member);
      if (method !== undefined) return { op: Rops.INVOKE_STATIC, method };
      this.warnOfPlatformMethod(member);
    }
    return { op: Rops.INVOKE_SUPER, method: member };
  }

  private staticCall(member: MemberRef): Call {
    if (member.onInterface && this.defaultMethods !== undefined) {
      const isConverted = member.owner === this.file.type || !isPlatformType(member.owner);
      if (isConverted) return { op: Rops.INVOKE_STATIC, method: inCompanion(member, Access.Static) };
      this.warnOfPlatformMethod(member);
    }
    return { op: Rops.INVOKE_STATIC, method: member };
  }

  private warnOfPlatformMethod({ owner, name }: MemberRef): void {
    const needs = `API level ${ApiLevel.InterfaceMethods}`;
    this.options.warn?.(
      `the call of the interface method ${sourceName(owner)}.${name} fails on devices below ${needs}`,
    );
  }

  handle(use: Handle): MethodHandleRef {
    const { kind, member } = use;
    if (kind === ReferenceKind.NewInvokeSpecial) return { kind: MethodHandleKind.InvokeConstructor, member };
    if (this.needsAccessor(member, false)) return { kind: MethodHandleKind.InvokeStatic, member: this.accessor(use) };
    const fieldKind = FIELD_HANDLE_KINDS[kind];
    if (fieldKind !== undefined) return { kind: fieldKind, member: fieldRef(member) };
    const { op, method } = this.callOf(kind, member);
    return { kind: CALL_HANDLE_KINDS.get(op) ?? MethodHandleKind.InvokeDirect, member: method };
  }

  /** The class's own methods as its uses need them, and its accessors. For when all its code has been converted. */
  finish(converted: readonly MethodDefinition[]): MethodDefinition[] {
    const { file } = this;
    const visibility = file.isInterface ? Access.Public : 0;
    const accessors = [...this.accessed.values()].map((use) => {
      const { name, descriptor } = accessorFor({ ...use, member: { ...use.member, owner: file.type } });
      const isConstructor = name === "<init>";
      const accessFlags = Access.Synthetic | (isConstructor ? 0 : Access.Static | visibility);
      const kind = isConstructor ? ReferenceKind.InvokeSpecial : use.kind;
      return synthesizeMethod(this.options, { name, descriptor, accessFlags }, (builder, args) =>
        this.use(builder, kind, use.member, isConstructor ? args.slice(0, -1) : args),
      );
    });
    const methods = file.methods.flatMap((member, i) => {
      const method = converted[i];
      if (this.isExposed(member)) {
        return asStatic({ ...method, accessFlags: (method.accessFlags & ~Access.Private) | visibility }, file.type);
      }
      if (!this.calledExactly.has(member)) return method;
      const accessFlags =
        (method.accessFlags & ~(Access.Public | Access.Protected)) | Access.Private | Access.Synthetic;
      return [method, { ...method, name: exactName(member), accessFlags, annotations: [], parameterAnnotations: [] }];
    });
    return methods.concat(accessors);
  }
}

/** Dalvik calls only private methods without dispatch, so such a method gets a private twin of this name. */
function exactName({ name }: Member): string {
  return `$special$${name}`;
}
