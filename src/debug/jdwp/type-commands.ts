// JDWP's command sets for classes and their methods.
import { Access } from "../../java/access-flags.js";
import { LARGE_ARRAY_BYTES, type Field, type Method, type Ref } from "../../vm/index.js";
import type { Command, CommandSet } from "./command.js";
import { invokeStatic, newInstance } from "./invocation.js";
import { ErrorCode, refuse } from "./protocol.js";
import { linesOf, slotOf, variablesOf } from "./variables.js";
import { loadedClasses } from "./vm-commands.js";
import type { Reply, Request } from "./wire.js";

const SYNTHETIC = 0xf0000000;

function modifiersOf({ accessFlags }: Field | Method): number {
  const synchronized = accessFlags & Access.DeclaredSynchronized ? Access.Synchronized : 0;
  return (accessFlags & 0xffff) | synchronized | (accessFlags & Access.Synthetic ? SYNTHETIC : 0);
}

const members =
  (kind: "fields" | "methods", withGeneric: boolean): Command =>
  (data, out) => {
    const cls = data.class();
    out.list<Field | Method>(
      kind === "methods" ? cls.methods : [...cls.staticFields, ...cls.instanceFields],
      (member) => {
        out
          .id(member)
          .string(member.name)
          .string("descriptor" in member ? member.descriptor : member.type);
        (withGeneric ? out.string("") : out).int(modifiersOf(member));
      },
    );
  };

export function getFields(object: Ref, data: Request, out: Reply): void {
  out.list(
    data.list(() => data.field(object)),
    (field) => out.tagged(field.letter, field.get(object)),
  );
}

export function setFields(object: Ref, data: Request): void {
  data.list(() => {
    const field = data.field(object);
    field.set(object, data.value(field.type, field.owner));
  });
}

const variableTable =
  (withGeneric: boolean): Command =>
  (data, out, { vm }) => {
    const body = vm.executor.bodyOf(data.method()) ?? refuse(ErrorCode.AbsentInformation);
    out.int(body.code.ins).list(variablesOf(body), ({ name, type, signature = "", register, start, end }) => {
      out.long(start).string(name).string(type);
      (withGeneric ? out.string(signature) : out).int(end - start).int(slotOf(body, register));
    });
  };

export const REFERENCE_TYPE: CommandSet = {
  1: (data, out) => out.string(data.class().descriptor),
  2: (data, out) => out.id(data.class().loader.object),
  3: (data, out) => out.int(data.class().accessFlags & 0xffff),
  4: members("fields", false),
  5: members("methods", false),
  6: (data, out) => data.class() && getFields(null, data, out),
  7: (data, out) => out.string(data.class().sourceFile ?? refuse(ErrorCode.AbsentInformation)),
  8(data, out, { vm }) {
    const prefix = `${data.class().descriptor.slice(0, -1)}$`;
    out.list(
      loadedClasses(vm).filter(({ descriptor }) => descriptor.startsWith(prefix)),
      (cls) => out.type(cls),
    );
  },
  9: (data, out) => out.status(data.class()),
  10: (data, out) => out.list(data.class().interfaces, (each) => out.id(each)),
  11: (data, out, { vm }) => out.id(vm.mirrorOf(data.class())),
  12: () => refuse(ErrorCode.AbsentInformation),
  13: (data, out) => out.string(data.class().descriptor).string(""),
  14: members("fields", true),
  15: members("methods", true),
};

export const CLASS_TYPE: CommandSet = {
  1(data, out) {
    const cls = data.class();
    out.id(cls.isInterface ? null : cls.superclass);
  },
  2: (data) => data.class() && setFields(null, data),
  3: invokeStatic,
  4: newInstance,
};

export const ARRAY_TYPE: CommandSet = {
  1(data, out, { vm }) {
    const [cls, length] = [data.class(), data.int()];
    if (cls.component === null) refuse(ErrorCode.InvalidClass);
    out.tagged(
      "L",
      length >= 0 && length < LARGE_ARRAY_BYTES ? vm.arrays.allocate(cls, length) : refuse(ErrorCode.InvalidLength),
    );
  },
};

export const INTERFACE_TYPE: CommandSet = { 1: invokeStatic };

export const METHOD: CommandSet = {
  1(data, out) {
    const method = data.method();
    const length = method.code?.units.length;
    out.long(length === undefined ? -1 : 0).long((length ?? 0) - 1);
    out.list(linesOf(method), ({ pc, line }) => out.long(pc).int(line));
  },
  2: variableTable(false),
  3(data, out) {
    const { units = new Uint16Array() } = data.method().code ?? {};
    out.int(units.byteLength).append(new Uint8Array(units.buffer, units.byteOffset, units.byteLength));
  },
  4: (data, out) => data.method() && out.byte(false),
  5: variableTable(true),
};
