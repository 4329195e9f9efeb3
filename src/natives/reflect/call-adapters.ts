// Reflection's way to call a method often. A routine can make any call, but takes the thread out of compiled code to do
// it. So each shape of call that gets hot is given a few instructions of bytecode that unbox the arguments, call a
// native that the VM forwards to the real method, and box the result. All methods of one shape share them.
import { DexFile, type ClassDef } from "../../dex/dex-file.js";
import type { ClassDefinition, Code, CodeReference, MethodDefinition } from "../../dex/model.js";
import { opcodeNamed } from "../../dex/opcodes.js";
import { writeDex } from "../../dex/write/write-dex.js";
import { Access } from "../../java/access-flags.js";
import { PRIMITIVE_NAMES, isWide, wordCount } from "../../java/descriptors.js";
import { initializeAtOnce, selectMethod, trySelectMethod } from "../../vm/index.js";
import type { JavaObject, Method, NativeForms, Ref, Routine, Value, Vm } from "../../vm/index.js";
import { WRAPPERS } from "./boxes.js";
import { methodOf } from "./members.js";

const OBJECT = "Ljava/lang/Object;";
const CALL_DESCRIPTOR = `(Ljava/lang/reflect/Executable;${OBJECT}[${OBJECT})${OBJECT}`;

const erased = (letter: string): string => (letter === "L" ? OBJECT : letter);
const resultMove = (letter: string): string =>
  `move-result${letter === "L" ? "-object" : isWide(letter) ? "-wide" : ""}`;

class Assembler {
  readonly units: number[] = [];
  readonly references: CodeReference[] = [];

  /** `byte` goes with the opcode in the first code unit. */
  emit(name: string, byte: number, ...units: number[]): void {
    this.units.push(opcodeNamed(name).value | (byte << 8), ...units);
  }

  cast(register: number, type: string): void {
    this.references.push({ pc: this.units.length, kind: "type", value: type });
    this.emit("check-cast", register, 0);
  }

  invoke(kind: string, first: number, count: number, owner: string, name: string, descriptor: string): void {
    this.references.push({ pc: this.units.length, kind: "method", value: { owner, name, descriptor } });
    this.emit(`invoke-${kind}/range`, count, 0, first);
  }
}

/** The code of `call(member, receiver, boxes)`. It lays out the arguments of `target` from register 0 up. */
function adapterCode(type: string, targetDescriptor: string, { argumentLetters, returns, isStatic }: Method): Code {
  const outs = Math.max(2, 1 + wordCount([...argumentLetters]));
  const [member, receiver, boxes] = [outs, outs + 1, outs + 2];
  const code = new Assembler();
  let next = 0;
  for (const source of isStatic ? [member] : [member, receiver]) code.emit("move-object/from16", next++, source);
  [...argumentLetters.slice(isStatic ? 0 : 1)].forEach((letter, index) => {
    code.emit("const/16", next, index);
    code.emit("aget-object", next, boxes | (next << 8));
    if (letter !== "L") {
      code.cast(next, WRAPPERS[letter]);
      code.invoke("virtual", next, 1, WRAPPERS[letter], `${PRIMITIVE_NAMES.get(letter)}Value`, `()${letter}`);
      code.emit(resultMove(letter), next);
    }
    next += wordCount([letter]);
  });
  code.invoke("static", 0, next, type, "target", targetDescriptor);
  if (returns === "V") code.emit("const/16", 0, 0);
  else code.emit(resultMove(returns), 0);
  if (returns !== "V" && returns !== "L") {
    code.invoke("static", 0, wordCount([returns]), WRAPPERS[returns], "valueOf", `(${returns})${WRAPPERS[returns]}`);
    code.emit(resultMove("L"), 0);
  }
  code.emit("return-object", 0);
  const { units, references } = code;
  return {
    registers: outs + 3,
    ins: 3,
    outs,
    units: Uint16Array.from(units),
    references,
    tries: [],
    debugInfo: undefined,
  };
}

function adapterClass(type: string, method: Method): ClassDefinition {
  const targetDescriptor = `(${OBJECT}${[...method.argumentLetters].map(erased).join("")})${erased(method.returns)}`;
  const staticMethod = (name: string, descriptor: string, code?: Code): MethodDefinition => {
    const accessFlags = Access.Static | (code === undefined ? Access.Native : 0);
    return { name, descriptor, accessFlags, code, annotations: [], parameterAnnotations: [] };
  };
  const methods = [
    staticMethod("call", CALL_DESCRIPTOR, adapterCode(type, targetDescriptor, method)),
    staticMethod("target", targetDescriptor),
  ];
  const empty = { interfaces: [], sourceFile: undefined, annotations: [], fields: [] };
  return { ...empty, type, accessFlags: Access.Final | Access.Synthetic, superclass: OBJECT, methods };
}

const TARGET: NativeForms = {
  forward(member: JavaObject, receiver: Ref) {
    const method = methodOf(member);
    return method.isOverridable ? trySelectMethod((receiver as JavaObject).c, method) : method;
  },
  // Reached only when selection fails, so that the error is thrown.
  *general(member: JavaObject, ...args: Value[]): Routine {
    return yield { method: selectMethod((args[0] as JavaObject).c, methodOf(member)), args };
  },
};

/** The static method `call(member, receiver, boxes)` for methods of this one's shape. */
export function callAdapterFor(vm: Vm, method: Method): Method {
  const shape = `${method.isStatic ? "Static" : "Instance"}$${method.argumentLetters}$${method.returns}`;
  const type = `Ljdk/internal/reflect/DirectAccessor$${shape};`;
  let cls = vm.boot.findLoaded(type);
  if (cls === undefined) {
    const dex = new DexFile(writeDex([adapterClass(type, method)]), "reflection");
    cls = vm.boot.define({ dex, def: dex.findClassDef(type) as ClassDef });
    vm.setNative(cls.method("target"), TARGET);
    initializeAtOnce(cls);
  }
  return cls.method("call");
}
