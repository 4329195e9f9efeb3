// One class file to the definitions that DEX holds for it.
import { valueOfType } from "../classfile/annotations.js";
import { readConstantValue, readText } from "../classfile/attributes.js";
import type { ClassFile, Member } from "../classfile/class-file.js";
import { readCode, readLineNumbers, readLocalVariables, type CodeAttribute } from "../classfile/code.js";
import type { ClassDefinition, Code, FieldDefinition, MethodDefinition } from "../dex/model.js";
import { Access } from "../java/access-flags.js";
import { InputError, withContext } from "../java/input-error.js";
import { Desugarer } from "./desugar/desugarer.js";
import { classAnnotations, commonAnnotations, methodAnnotations, parameterAnnotations } from "./emit/annotations.js";
import type { ConvertOptions } from "./options.js";
import { compileMethod } from "./passes.js";
import type { RopMethod } from "./rop/ir.js";
import { simulate } from "./simulate/simulator.js";
import type { Arena } from "./tables/arena.js";

const VISIBILITY = Access.Public | Access.Private | Access.Protected;
const MEMBER_FLAGS = VISIBILITY | Access.Static | Access.Final | Access.Synthetic;
const FIELD_FLAGS = MEMBER_FLAGS | Access.Volatile | Access.Transient | Access.Enum;
const METHOD_FLAGS = MEMBER_FLAGS | Access.Bridge | Access.Varargs | Access.Native | Access.Abstract | Access.Strict;
const KINDS_OF_CLASS = Access.Interface | Access.Annotation | Access.Enum;
const CLASS_FLAGS = Access.Public | Access.Final | Access.Abstract | Access.Synthetic | KINDS_OF_CLASS;

/** The class, then the synthetic classes that desugaring made for it. */
export function convertClassFile(file: ClassFile, options: ConvertOptions): ClassDefinition[] {
  const desugarer = new Desugarer(file, options);
  return desugarer.finish({
    type: file.type,
    // Before Java 6, an interface did not have to say that it is abstract.
    accessFlags: (flagsOf(file) & CLASS_FLAGS) | (file.isInterface ? Access.Abstract : 0),
    superclass: file.superclass,
    interfaces: file.interfaces,
    sourceFile: options.positions === "none" ? undefined : readText(file, file, "SourceFile"),
    annotations: classAnnotations(file),
    fields: file.fields.map((field) => withContext(field.name, () => convertField(file, field))),
    methods: file.methods.map((method) => {
      try {
        return convertMethod(file, method, desugarer);
      } catch (error) {
        throw error instanceof InputError ? inMethod(error, method) : error;
      }
    }),
  });
}

function inMethod(error: InputError, { name, descriptor }: Member): InputError {
  if (!error.message.startsWith("at offset")) return error.within(name + descriptor);
  error.message = `${name}${descriptor} ${error.message}`;
  return error;
}

function convertField(file: ClassFile, field: Member): FieldDefinition {
  const constant = field.accessFlags & Access.Static ? readConstantValue(file, field) : undefined;
  return {
    name: field.name,
    type: field.descriptor,
    accessFlags: flagsOf(field) & FIELD_FLAGS,
    initialValue: constant && valueOfType(constant, field.descriptor),
    annotations: commonAnnotations(file, field),
  };
}

/** Before Java 5, an attribute stood for the synthetic flag. */
function flagsOf({ accessFlags, attributes }: Member | ClassFile): number {
  return attributes.some(({ name }) => name === "Synthetic") ? accessFlags | Access.Synthetic : accessFlags;
}

function methodFlags(method: Member): number {
  const { name } = method;
  const accessFlags = flagsOf(method);
  if (name === "<clinit>") return Access.Static | Access.Constructor | (accessFlags & Access.Synthetic);
  if (name === "<init>") return (accessFlags & METHOD_FLAGS) | Access.Constructor;
  if ((accessFlags & Access.Synchronized) === 0) return accessFlags & METHOD_FLAGS;
  // Code locks for itself; only a native method leaves that to the VM.
  const locking = accessFlags & Access.Native ? Access.Synchronized : Access.DeclaredSynchronized;
  return (accessFlags & METHOD_FLAGS) | locking;
}

function convertMethod(file: ClassFile, method: Member, desugarer: Desugarer): MethodDefinition {
  const accessFlags = methodFlags(method);
  const code = readCode(file, method);
  if ((code === undefined) !== ((accessFlags & (Access.Abstract | Access.Native)) !== 0)) {
    throw new InputError(code === undefined ? "the method has no code" : "an abstract or native method has code");
  }
  const declared = method.name === "<clinit>" ? { ...method, accessFlags } : method;
  return {
    name: method.name,
    descriptor: method.descriptor,
    accessFlags,
    code: code && convertCode(file, declared, code, desugarer),
    annotations: methodAnnotations(file, method),
    parameterAnnotations: parameterAnnotations(file, method),
  };
}

function convertCode(file: ClassFile, method: Member, code: CodeAttribute, linkage: Desugarer): Code {
  const { options, lambdas } = linkage;
  const { optimize = true, splitsEveryThrow = false } = options;
  const optimizes = typeof optimize === "function" ? optimize(file.type, method.name) : optimize;
  const convert = (withLocals: boolean): Code => {
    const locals = withLocals ? readLocalVariables(file, code).filter(({ start, end }) => start < end) : [];
    const build = (arena: Arena): RopMethod => {
      const rop = simulate({ arena, file, method, code, locals, linkage, splitsEveryThrow });
      rop.name = method.name + method.descriptor;
      if (options.positions !== "none") rop.lines = readLineNumbers(file, code);
      return rop;
    };
    return compileMethod(build, optimizes, options);
  };
  if (options.locals === false || file.attribute(code, "LocalVariableTable") === undefined) return convert(false);
  const lambdaCount = lambdas.length;
  try {
    return convert(true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Bytecode rewriters often leave this table stale. If the fault is in the code itself, it comes again.
    lambdas.length = lambdaCount;
    const converted = convert(false);
    options.warn?.(`${method.name}${method.descriptor}: dropped a wrong local variable table (${error.message})`);
    return converted;
  }
}
