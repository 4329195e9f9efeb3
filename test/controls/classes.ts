// Classes that no compiler would make, each with a static `Object run()`.
import type { ClassDefinition, CodeReference, MethodDefinition } from "../../src/dex/model.js";
import { Access } from "../../src/java/access-flags.js";
import { RETURN_VOID, classOf, codeOf, methodOf } from "../dex/definitions.js";

const OBJECT = "Ljava/lang/Object;";
const PUBLIC_STATIC = Access.Public | Access.Static;
const CONST_NULL = 0x0012;
const RETURN_OBJECT = 0x0011;

const call = (pc: number, owner: string, name: string, descriptor: string): CodeReference => ({
  pc,
  kind: "method",
  value: { owner, name, descriptor },
});

const runMethod = (units: number[], references: CodeReference[] = []): MethodDefinition =>
  methodOf("run", codeOf(units, { references, outs: 1 }), { descriptor: `()${OBJECT}`, accessFlags: PUBLIC_STATIC });

export const RETURNS_NULL = runMethod([CONST_NULL, RETURN_OBJECT]);

/** Its `run` is sound, but another method negates an int as a float. */
export const BAD = classOf("LBad;", {
  methods: [RETURNS_NULL, methodOf("half", codeOf([0, 0x107f, RETURN_VOID], { ins: 1 }), { descriptor: "(I)V" })],
});

/** Enters a monitor and returns with it held. */
export const UNBALANCED = classOf("LUnbalanced;", {
  methods: [runMethod([0x001a, 0, 0x001d, RETURN_OBJECT], [{ pc: 0, kind: "string", value: "held" }])],
});

/** A class whose `run` returns what that of `callee` does. */
export const forwarder = (type: string, callee: string): ClassDefinition =>
  classOf(type, {
    methods: [runMethod([0x0071, 0, 0, 0x000c, RETURN_OBJECT], [call(0, callee, "run", `()${OBJECT}`)])],
  });

/** Passes a null `Derived` through a method that returns it as a `Base`. */
export const CALLER = classOf("LCaller;", {
  methods: [
    runMethod([CONST_NULL, 0x1071, 0, 0, 0x000c, RETURN_OBJECT], [call(1, "LCaller;", "widen", "(LDerived;)LBase;")]),
    methodOf("widen", codeOf([0x0111], { ins: 1 }), { descriptor: "(LDerived;)LBase;" }),
  ],
});

export const BASE = classOf("LBase;");
export const DERIVED = classOf("LDerived;", { superclass: "LBase;" });
export const UNRELATED = classOf("LDerived;");

/** Makes a `type` with the constructor of Object alone. */
export const shortcutTo = (type: string): ClassDefinition =>
  classOf("LShortcut;", {
    methods: [
      runMethod(
        [0x0022, 0, 0x1070, 0, 0, CONST_NULL, RETURN_OBJECT],
        [{ pc: 0, kind: "type", value: type }, call(2, OBJECT, "<init>", "()V")],
      ),
    ],
  });
