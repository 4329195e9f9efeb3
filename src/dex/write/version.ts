// What each version of the format can hold.
import { Access } from "../../java/access-flags.js";
import { InputError } from "../../java/input-error.js";
import { OLDEST_VERSION } from "../dex-file.js";
import type { ClassDefinition, MethodDefinition } from "../model.js";
import { SPACES_VERSION, nameSyntax, quotedName } from "../names.js";
import { OPCODES } from "../opcodes.js";
import type { InternedClass } from "./intern-class.js";
import type { Pools } from "./pools.js";

export const DEFAULT_METHODS_VERSION = 37;
export const METHOD_HANDLES_VERSION = 38;

function versionOfMethod(owner: ClassDefinition, { code, name }: MethodDefinition): number {
  if (code === undefined) return OLDEST_VERSION;
  let version = owner.accessFlags & Access.Interface && name !== "<clinit>" ? DEFAULT_METHODS_VERSION : OLDEST_VERSION;
  // Every opcode that came later has a reference.
  for (const { pc } of code.references) version = Math.max(version, OPCODES[code.units[pc] & 0xff]?.since ?? 0);
  return version;
}

/** The oldest version that holds these classes, which must be no newer than `wanted`, if that is given. */
export function chooseVersion(pools: Pools, classes: readonly InternedClass[], wanted: number | undefined): number {
  let version = wanted ?? (pools.methodHandles.length > 0 ? METHOD_HANDLES_VERSION : OLDEST_VERSION);
  for (const { definition } of classes) {
    for (const method of definition.methods) {
      version = Math.max(version, versionOfMethod(definition, method));
      if (wanted === undefined || version === wanted) continue;
      const name = `${definition.type}->${method.name}${method.descriptor}`;
      throw new InputError(`${name} needs DEX version 0${version}, which is newer than 0${wanted}`);
    }
  }
  return version;
}

/** Class files allow names that Android would refuse. */
export function checkNames({ types, fields, methods }: Pools, version: number): void {
  const syntax = nameSyntax(version);
  const check = (rule: keyof typeof syntax, name: string, owner: string): void => {
    if (syntax[rule](name)) return;
    const when = nameSyntax(SPACES_VERSION)[rule](name) ? " before version 040 (API level 30)" : "";
    throw new InputError(`${owner}the name ${quotedName(name)} is not allowed in a DEX file${when}`);
  };
  for (const { descriptor } of types) check("typeDescriptor", descriptor.text, "");
  for (const { owner, name } of [...fields, ...methods]) {
    if (!syntax.memberName(name.text)) check("memberName", name.text, `${owner.descriptor.text}: `);
  }
}
