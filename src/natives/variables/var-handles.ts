// VarHandles. A call site whose types fit its handle's variable gets code for just that access: in line where the JIT
// knows the handle, as it does for a static final one, and otherwise as a small function.
import { Access } from "../../java/access-flags.js";
import { parsePrototype, shortyLetter } from "../../java/descriptors.js";
import { NewException, call, peerOf, requireInitialized, retrying, setPeer } from "../../vm/index.js";
import { syntheticMethod, valueOfWord, wordsOfValues } from "../../vm/index.js";
import type { CallSite, FastNative, JavaClass, JavaObject, Method, ObjectArray, Ref } from "../../vm/index.js";
import type { Routine, Value, Vm, Word } from "../../vm/index.js";
import { loadMethodHandles } from "../invoke/on-demand.js";
import type { Library, Natives } from "../library.js";
import { classArray, classOf, nonNull } from "../mirrors.js";
import { NativeMemory } from "../native-memory.js";
import { loadMembers } from "../on-demand.js";
import { freshBox, unbox } from "../reflect/boxes.js";
import { emitOperation, wordCountOf } from "./operations.js";
import type { Words } from "./places.js";
import { NOTHING, Script, guardCast, hold, type ExpansionResult } from "./script.js";
import { accessModeNamed, elementVariable, fieldVariable, letterOf, locate, viewVariable } from "./variable.js";
import type { AccessMode, Variable } from "./variable.js";

const HANDLE_CLASS = "Ljava/lang/invoke/DirectVarHandle;";

/** For each letter, those that a call site may pass instead with nothing to convert but an int's sign. */
const NARROWER: Readonly<Record<string, string>> = { S: "B", I: "BSC", J: "BSCI" };

const variableOf = (handle: JavaObject): Variable => peerOf<Variable>(handle) as Variable;

/** The parameter types and the return type of an access. */
function typesOf(
  { type, coordinates }: Variable,
  { operation }: AccessMode,
): { parameters: JavaClass[]; returned: JavaClass } {
  const parameters = [...coordinates, ...new Array<JavaClass>(operation.operandCount).fill(type)];
  const { returns } = operation;
  return { parameters, returned: returns === "old value" ? type : type.loader.load(returns === "success" ? "Z" : "V") };
}

/** One way of calling VarHandles: an access mode, and a call site's types. */
class SiteAccess {
  private readonly letters: readonly string[];
  private readonly compiled = new WeakMap<Variable, FastNative | undefined>();

  constructor(
    private readonly vm: Vm,
    private readonly mode: AccessMode,
    private readonly parameters: readonly string[],
    private readonly returned: JavaClass,
  ) {
    this.letters = parameters.map(shortyLetter);
  }

  fits(variable: Variable): boolean {
    const { parameters, returned } = typesOf(variable, this.mode);
    if (!variable.supports(this.mode.operation) || parameters.length !== this.letters.length) return false;
    if (variable.exact === true) {
      return returned === this.returned && parameters.every(({ descriptor }, i) => descriptor === this.parameters[i]);
    }
    const passes = (letter: string, i: number): boolean =>
      letter === this.letters[i] || NARROWER[letter]?.includes(this.letters[i]);
    return parameters.map(letterOf).every(passes) && ["V", letterOf(returned)].includes(letterOf(this.returned));
  }

  /** The variable must fit. The site's first argument is the handle. */
  emit(site: CallSite, variable: Variable): ExpansionResult {
    const { mode, returned } = this;
    const { type } = variable;
    const letter = letterOf(type);
    const words = site.args.slice(1);
    const args = this.letters.map((passed): Words => words.splice(0, wordCountOf(passed)));
    const coordinates = args.splice(0, variable.coordinates.length).flat();
    const operands = args.flatMap((value) =>
      value.length < wordCountOf(letter) ? [value[0], `(${value[0]}>>31)`] : value,
    );
    if (letter === "L") for (const operand of operands) guardCast(site, operand, type);
    const place = locate(site, variable, mode, coordinates, operands);
    if (!returned.isPrimitive && !type.isSubtypeOf(returned)) guardCast(site, hold(site, place.value[0]), returned);
    const result = emitOperation(site, mode.operation, letter, place, operands);
    return returned.descriptor === "V" ? "" : result;
  }

  /** Undefined if the variable does not fit. */
  compile(variable: Variable): FastNative | undefined {
    if (!this.compiled.has(variable)) {
      const script = new Script(this.vm);
      const wordCount = this.letters.reduce((count, letter) => count + wordCountOf(letter), 1);
      const name = this.fits(variable) ? script.define(wordCount, (site) => this.emit(site, variable)) : undefined;
      this.compiled.set(variable, name === undefined ? undefined : script.compile(name));
    }
    return this.compiled.get(variable);
  }
}

export function* linkVarHandleCall(
  library: Library,
  caller: JavaClass,
  generic: Method,
  descriptor: string,
): Routine<Method> {
  const { vm } = library;
  const { name, owner } = generic;
  const mode = accessModeNamed(name) as AccessMode;
  const { parameters, returnType } = parsePrototype(descriptor);
  const access = new SiteAccess(vm, mode, parameters, yield* retrying(() => caller.loader.load(returnType)));
  let lastVariable: Variable | null = null;
  let lastCode: FastNative | undefined;
  let type: JavaObject | undefined;
  const method: Method = syntheticMethod(owner, {
    name,
    descriptor,
    accessFlags: Access.Public | Access.Final,
    native: {
      expand(site) {
        const handle = site.constant(0) as Ref | undefined;
        const variable = handle && variableOf(handle);
        return variable && access.fits(variable) ? access.emit(site, variable) : undefined;
      },
      // No access has more words than these: an array, an index and two longs.
      fast(handle: JavaObject, a: Word, b: Word, c: Word, d: Word, e: Word, f: Word) {
        const variable = peerOf<Variable>(handle);
        if (variable !== lastVariable) {
          lastVariable = variable;
          lastCode = variable === null ? undefined : access.compile(variable);
        }
        return lastCode?.(handle, a, b, c, d, e, f);
      },
      *general(handle: JavaObject, ...args: Value[]) {
        const { methodTypeConstant, invokeExact } = loadMethodHandles();
        type ??= yield* methodTypeConstant(library, caller, descriptor);
        const accessor = yield* call<JavaObject>(
          handle.c.method("accessorNamed"),
          handle,
          vm.strings.intern(name),
          type,
        );
        return yield* invokeExact(library, accessor, method.argumentLetters.slice(1), method.returns, args);
      },
    },
  });
  return method;
}

function handleOf(vm: Vm, variable: Variable): JavaObject {
  const cls = vm.boot.load(HANDLE_CLASS);
  requireInitialized(cls);
  const handle = cls.allocate();
  setPeer(handle, variable);
  if (variable.exact === true) cls.field("exact").set(handle, 1);
  return handle;
}

export const varHandlesNatives: Natives = (vm, library) => ({
  ofOwnField(callerMirror: Ref, ownerMirror: Ref, name: Ref, typeMirror: Ref) {
    const [caller, owner, type] = [callerMirror, ownerMirror, typeMirror].map(classOf);
    if (owner !== caller && !(caller.loader.isBoot && owner.isInPackageOf(caller))) return null;
    const field = owner.declaredField(vm.strings.text(nonNull(name)), type.descriptor);
    if (field === undefined || field.isStatic || owner.loader.findLoaded(field.type) !== type) return null;
    return handleOf(vm, fieldVariable(field, type, owner, false));
  },
  ofField(owner: Ref, name: JavaObject, type: Ref, receiver: Ref, writesFinal: number) {
    const field = classOf(owner).declaredField(vm.strings.text(name), classOf(type).descriptor);
    if (field === undefined || !(field.isStatic || classOf(receiver).isSubtypeOf(field.owner))) {
      throw new NewException("java.lang.NoSuchFieldError", vm.strings.text(name));
    }
    if (field.isStatic) requireInitialized(field.owner);
    return handleOf(vm, fieldVariable(field, classOf(type), classOf(receiver), writesFinal !== 0));
  },
  ofElements: (arrayClass: Ref) => handleOf(vm, elementVariable(classOf(arrayClass))),
  ofView: (holder: Ref, type: Ref, bigEndian: number) =>
    handleOf(vm, viewVariable(library.part(NativeMemory), classOf(holder), classOf(type), bigEndian !== 0)),
});

export const directVarHandleNatives: Natives = (vm, library) => {
  const modeOf = (name: JavaObject): AccessMode => accessModeNamed(vm.strings.text(name)) as AccessMode;
  /** By mode and types, the accesses that method handles make. */
  const accesses = new WeakMap<Variable, Map<JavaObject, SiteAccess>>();
  return {
    varType: (self: JavaObject) => vm.mirrorOf(variableOf(self).type),
    coordinates: (self: JavaObject) => classArray(vm, variableOf(self).coordinates),
    supports: (self: JavaObject, mode: JavaObject) => variableOf(self).supports(modeOf(mode).operation),
    copy: (self: JavaObject, exact: number) => handleOf(vm, { ...variableOf(self), exact: exact !== 0 }),
    field(self: JavaObject) {
      const { field } = variableOf(self);
      return field === undefined ? null : library.part(loadMembers().Reflector).field(field);
    },

    apply(self: JavaObject, modeName: JavaObject, boxes: ObjectArray) {
      const variable = variableOf(self);
      const byMode = accesses.get(variable) ?? new Map<JavaObject, SiteAccess>();
      const mode = modeOf(modeName);
      const { parameters, returned } = typesOf(variable, mode);
      if (!byMode.has(modeName)) {
        const descriptors = parameters.map(({ descriptor }) => descriptor);
        accesses.set(variable, byMode.set(modeName, new SiteAccess(vm, mode, descriptors, returned)));
      }
      const code = byMode.get(modeName)?.compile(variable);
      if (code === undefined) throw new NewException("java.lang.UnsupportedOperationException");
      const letter = letterOf(returned);
      // Boxing may need a class initialised, and then this native starts again.
      freshBox(vm, letter, letter === "J" ? 0n : 0);
      const args = parameters.map((type, i) => (type.isPrimitive ? unbox(nonNull(boxes.d[i])) : boxes.d[i]));
      if (variable.coordinates.length > 0) nonNull(args[0] as Ref);
      const word = code(self, ...wordsOfValues(args));
      if (word === undefined) throw variable.fault?.(mode, args) ?? new NewException("java.lang.ClassCastException");
      return freshBox(vm, letter, valueOfWord(letter, word, vm.state.high));
    },
  };
};

export const varHandleNatives: Natives = () => ({
  fullFence: NOTHING,
  acquireFence: NOTHING,
  releaseFence: NOTHING,
  loadLoadFence: NOTHING,
  storeStoreFence: NOTHING,
});
