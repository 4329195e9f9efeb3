// Calls a method handle. One that names a member is called with its values as they are; any other, through Java.
import { Access } from "../../java/access-flags.js";
import { ReferenceKind } from "../../java/reference-kind.js";
import {
  ClassState,
  NewException,
  trySelectMethod,
  badCast,
  initialize,
  peerOf,
  selectMethod,
  setPeer,
} from "../../vm/index.js";
import type { Field, JavaClass, JavaObject, Method, ObjectArray, Ref, Routine, Value, Vm } from "../../vm/index.js";
import type { Library, Natives } from "../library.js";
import { classOf, nonNull } from "../mirrors.js";
import { WRAPPED_LETTERS, freshBox, unbox, wrapperClass } from "../reflect/boxes.js";

/** The peer of a DirectMethodHandle. */
export interface Target {
  /** Shorty letters. */
  readonly letters: string;
  readonly returns: string;
  /** The member's own idea of its arguments, the receiver first. */
  readonly types: readonly JavaClass[];
  invoke(args: Value[]): Routine<Value>;
  /** The method that `invoke` would call, if calling it is all there is to do. A static one ignores `receiver`. */
  select?(receiver: Ref): Method | undefined;
}

function fieldTarget(field: Field, kind: ReferenceKind): Target {
  const { owner, letter, isStatic } = field;
  const puts = kind >= ReferenceKind.PutField;
  return {
    letters: (isStatic ? "" : "L") + (puts ? letter : ""),
    returns: puts ? "V" : letter,
    types: [...(isStatic ? [] : [owner]), ...(puts ? [owner.loader.load(field.type)] : [])],
    *invoke(args) {
      if (isStatic) yield* initialize(owner);
      const object = isStatic ? null : nonNull(args[0] as Ref);
      if (!puts) return field.get(object);
      field.set(object, args[args.length - 1]);
      return null;
    },
  };
}

function methodTarget(vm: Vm, method: Method, kind: ReferenceKind): Target {
  const { owner, argumentLetters, returns, isStatic } = method;
  const parameters = method.prototype.parameters.map((type) => owner.loader.load(type));
  if (kind === ReferenceKind.NewInvokeSpecial) {
    return {
      letters: argumentLetters.slice(1),
      returns: "L",
      types: parameters,
      *invoke(args) {
        if ((owner.accessFlags & Access.Abstract) !== 0)
          throw new NewException("java.lang.InstantiationException", owner.name);
        yield* initialize(owner);
        const object = vm.heap.allocate(owner);
        yield { method, args: [object, ...args] };
        return object;
      },
    };
  }
  const dispatches = kind !== ReferenceKind.InvokeSpecial && method.isOverridable;
  return {
    letters: argumentLetters,
    returns,
    types: isStatic ? parameters : [owner, ...parameters],
    select(receiver) {
      if (isStatic) return owner.state === ClassState.Initialized ? method : undefined;
      if (receiver === null) return undefined;
      return dispatches ? trySelectMethod(receiver.c, method) : method;
    },
    *invoke(args) {
      if (isStatic && !owner.isReadyFor(vm.state.thread)) yield* initialize(owner);
      const receiver = isStatic ? undefined : nonNull(args[0] as Ref);
      return yield {
        method: receiver && dispatches ? selectMethod(receiver.c, method) : method,
        args,
      };
    },
  };
}

/** Reflection can change a handle's type, and the member's code must still get what it expects. */
function invokeChecked(target: Target, args: Value[]): Routine<Value> {
  const { types } = target;
  for (let i = 0; i < types.length; i++) {
    const arg = args[i];
    if (typeof arg === "object" && arg !== null && !types[i].isInterface && !arg.c.isSubtypeOf(types[i])) {
      throw badCast(arg.c, types[i]);
    }
  }
  return target.invoke(args);
}

/** What calls through `Handle.apply` need. */
class BoxedCalls {
  readonly apply: Method;
  readonly arrayClass: JavaClass;
  /** Whether the wrapper classes are initialised, so that boxing cannot throw a Retry. */
  isReady: boolean = false;

  constructor(private readonly vm: Vm) {
    this.apply = vm.boot.load("Ljava/lang/invoke/Handle;").method("apply");
    this.arrayClass = vm.boot.load("[Ljava/lang/Object;");
  }

  *prepare(): Routine<void> {
    for (const letter of WRAPPED_LETTERS) yield* initialize(wrapperClass(this.vm, letter));
    this.isReady = true;
  }
}

/** Calls a handle whose type has these shorty letters. */
export function* invokeExact(
  library: Library,
  handle: JavaObject,
  letters: string,
  returns: string,
  args: Value[],
): Routine<Value> {
  const target = peerOf<Target>(handle);
  if (target?.letters === letters && target.returns === returns) return yield* invokeChecked(target, args);
  const { vm } = library;
  const calls = library.part(BoxedCalls);
  if (!calls.isReady) yield* calls.prepare();
  const boxes = vm.arrays.allocate<ObjectArray>(calls.arrayClass, args.length);
  for (let i = 0; i < args.length; i++) boxes.d[i] = freshBox(vm, letters[i], args[i]);
  const result = yield { method: selectMethod(handle.c, calls.apply), args: [handle, boxes] };
  return returns === "L" || returns === "V" ? result : unbox(result as JavaObject);
}

export const directMethodHandleNatives: Natives = (vm, library) => ({
  link(self: JavaObject, mirror: Ref, name: JavaObject, descriptor: JavaObject, kind: ReferenceKind) {
    const owner = classOf(mirror);
    const key = [vm.strings.text(name), vm.strings.text(descriptor)] as const;
    const isField = kind <= ReferenceKind.PutStatic;
    setPeer(
      self,
      isField
        ? fieldTarget(owner.declaredField(...key) as Field, kind)
        : methodTarget(vm, owner.declaredMethod(...key) as Method, kind),
    );
  },

  *apply(self: JavaObject, boxes: ObjectArray) {
    const calls = library.part(BoxedCalls);
    if (!calls.isReady) yield* calls.prepare();
    const target = peerOf<Target>(self) as Target;
    const args = target.types.map((type, i) => (type.isPrimitive ? unbox(nonNull(boxes.d[i])) : boxes.d[i]));
    return freshBox(vm, target.returns, yield* invokeChecked(target, args));
  },
});
