// Resolves the JDK's MemberName objects, which is all that Lookup needs of the VM. It checks access itself.
import { Access } from "../../java/access-flags.js";
import { ReferenceKind } from "../../java/reference-kind.js";
import { Field, type JavaObject, type Method } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { classOf } from "../mirrors.js";
import { fieldOf, methodModifiers, methodOf } from "../reflect/members.js";

/** The bits of `MemberName.flags` above the modifiers. */
const enum Flag {
  Method = 1 << 16,
  Constructor = 1 << 17,
  Field = 1 << 18,
  TrustedFinal = 1 << 21,
}
const KIND_SHIFT = 24;

function fieldFlags(field: Field, asked: ReferenceKind): number {
  const { accessFlags, isStatic, owner } = field;
  const puts = asked === ReferenceKind.PutField || asked === ReferenceKind.PutStatic;
  const kind = (puts ? ReferenceKind.PutField : ReferenceKind.GetField) + Number(isStatic);
  const trusted =
    (accessFlags & Access.Final) !== 0 && (isStatic || owner.superclass?.descriptor === "Ljava/lang/Record;");
  return (accessFlags & 0xffff) | Flag.Field | (trusted ? Flag.TrustedFinal : 0) | (kind << KIND_SHIFT);
}

function methodKind({ name, isStatic, owner }: Method, asked: ReferenceKind): ReferenceKind {
  if (name === "<init>") return ReferenceKind.NewInvokeSpecial;
  if (isStatic) return ReferenceKind.InvokeStatic;
  if (asked === ReferenceKind.InvokeSpecial) return asked;
  return owner.isInterface ? ReferenceKind.InvokeInterface : ReferenceKind.InvokeVirtual;
}

function methodFlags(method: Method, asked: ReferenceKind): number {
  const sort = method.name === "<init>" ? Flag.Constructor : Flag.Method;
  return methodModifiers(method) | sort | (methodKind(method, asked) << KIND_SHIFT);
}

export const memberResolutionNatives: Natives = (vm) => {
  const fill = (name: JavaObject, member: Field | Method): void => {
    const flags = name.c.field("flags");
    const asked: ReferenceKind = flags.get<number>(name) >> KIND_SHIFT;
    flags.set(name, member instanceof Field ? fieldFlags(member, asked) : methodFlags(member, asked));
    name.c.field("clazz").set(name, vm.mirrorOf(member.owner));
  };
  return {
    init: (name: JavaObject, reflected: JavaObject) =>
      fill(name, reflected.c.descriptor === "Ljava/lang/reflect/Field;" ? fieldOf(reflected) : methodOf(reflected)),

    find(self: JavaObject, descriptorString: JavaObject) {
      const cls = classOf(self.c.field("clazz").get(self));
      const name = vm.strings.text(self.c.field("name").get(self));
      const descriptor = vm.strings.text(descriptorString);
      const member = !descriptor.startsWith("(")
        ? cls.findField(name, descriptor)
        : name === "<init>"
          ? cls.declaredMethod(name, descriptor)
          : cls.findMethod(name, descriptor);
      if (member !== undefined) fill(self, member);
      return member !== undefined;
    },
  };
};
