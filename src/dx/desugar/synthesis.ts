// Making the methods and classes that desugaring adds. Their code is written straight in Rop.
import type { ClassDefinition, FieldDefinition, MethodDefinition } from "../../dex/model.js";
import { Access } from "../../java/access-flags.js";
import type { ConvertOptions } from "../options.js";
import { compileMethod } from "../passes.js";
import { OBJECT } from "../rop/boxes.js";
import { RopBuilder } from "../rop/builder.js";
import type { Register, RopMethod } from "../rop/ir.js";
import type { Arena } from "../tables/arena.js";

export interface MethodHead {
  readonly name: string;
  readonly descriptor: string;
  readonly accessFlags: number;
}

/** `body` returns what the method does. Its parameters include any receiver. */
export function synthesizeMethod(
  options: ConvertOptions,
  { name, descriptor, accessFlags }: MethodHead,
  body: (builder: RopBuilder, parameters: Register[]) => Register | undefined | void,
): MethodDefinition {
  const build = (arena: Arena): RopMethod => {
    const shape = { descriptor, hasReceiver: (accessFlags & Access.Static) === 0, bytecodeLength: 0 };
    const builder = new RopBuilder(arena, shape, options.splitsEveryThrow);
    builder.return(body(builder, builder.parameters.slice()) ?? undefined);
    return builder.finish();
  };
  return {
    name,
    descriptor,
    accessFlags: name[0] === "<" ? accessFlags | Access.Constructor : accessFlags,
    code: compileMethod(build, options.optimize !== false, options),
    annotations: [],
    parameterAnnotations: [],
  };
}

export function synthesizeField(name: string, type: string, accessFlags: number): FieldDefinition {
  return { name, type, accessFlags, initialValue: undefined, annotations: [] };
}

export function synthesizeClass(type: string, parts: Partial<ClassDefinition>): ClassDefinition {
  return {
    type,
    accessFlags: Access.Final | Access.Synthetic,
    superclass: OBJECT,
    interfaces: [],
    sourceFile: undefined,
    annotations: [],
    fields: [],
    methods: [],
    ...parts,
  };
}

export function withReceiver(descriptor: string, receiver: string): string {
  return `(${receiver}${descriptor.slice(1)}`;
}

/** The same code as a static method, whose first parameter is what the receiver was. */
export function asStatic(method: MethodDefinition, receiver: string): MethodDefinition {
  if (method.accessFlags & Access.Static) return method;
  const { code } = method;
  const debugInfo = code?.debugInfo && {
    ...code.debugInfo,
    parameterNames: ["this", ...code.debugInfo.parameterNames],
  };
  return {
    name: method.name,
    descriptor: withReceiver(method.descriptor, receiver),
    accessFlags: method.accessFlags | Access.Static,
    code: code && { ...code, debugInfo },
    // What they say of the parameters would be one out.
    annotations: [],
    parameterAnnotations: [],
  };
}

export function lambdaType(host: string, suffix: string): string {
  return `${host.slice(0, -1)}$$Lambda$${suffix};`;
}

export function companionType(type: string): string {
  return `${type.slice(0, -1)}$-CC;`;
}

/** The class that desugaring made this one for; itself, if it is nobody's. */
export function originalOf({ type, accessFlags }: ClassDefinition): string {
  return accessFlags & Access.Synthetic ? type.replace(/(\$\$Lambda\$\d+|\$-CC);$/, ";") : type;
}
