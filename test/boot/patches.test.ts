import { describe, expect, it } from "vitest";
import { Access } from "../../src/java/access-flags.js";
import { applyPatches } from "../../tools/boot/patches.js";

const mark = (name, elements = []) => ({ visibility: 1, type: `Ldalvik/annotation/patch/${name};`, elements });
const code = (...references) => ({ registers: 0, ins: 0, outs: 0, units: new Uint16Array(1), references, tries: [] });

function method(name, accessFlags, annotations = [], body = code()) {
  return { name, descriptor: "()V", accessFlags, code: body, annotations, parameterAnnotations: [] };
}

function classOf(type, methods, annotations = [], fields = []) {
  return { type, accessFlags: 0, superclass: "Ljava/lang/Object;", interfaces: [], annotations, fields, methods };
}

const JDK_BODY = code({ pc: 0, kind: "string", value: "the JDK's" });
const TARGET = classOf(
  "Lp/Target;",
  [method("<clinit>", Access.Static), method("run", Access.Public | Access.Native, [], JDK_BODY)],
  [],
  [
    { name: "count", type: "I", accessFlags: Access.Private, annotations: [] },
    { name: "$assertionsDisabled", type: "Z", accessFlags: Access.Static, annotations: [] },
  ],
);

function patched(methods, { fields = [], elements = [], others = [], target = "Lp/Target;" } = {}) {
  const marks = [mark("Patch", [{ name: "value", value: { kind: "type", value: target } }, ...elements])];
  const libcore = [classOf("Lp/Patch;", methods, marks, fields), ...others];
  const { classes } = applyPatches(libcore, (type) => (type === TARGET.type ? [TARGET] : []));
  return new Map(classes.map((each) => [each.type, each]));
}

const methodsOf = (classes) => Object.fromEntries(classes.get("Lp/Target;").methods.map((each) => [each.name, each]));

describe("a patch", () => {
  it("replaces a body, and keeps the JDK's under another name", () => {
    const original = mark("Original", [{ name: "value", value: { kind: "string", value: "run" } }]);
    const { run, jdkRun } = methodsOf(
      patched([method("run", 0, [mark("Replace")]), method("jdkRun", Access.Private, [original])]),
    );
    expect(run).toMatchObject({ accessFlags: Access.Public, code: code(), annotations: [] });
    expect(jdkRun).toMatchObject({ accessFlags: Access.Private | Access.Native, code: JDK_BODY });
  });

  it("removes a field", () => {
    const fields = [{ name: "count", type: "I", accessFlags: Access.Private, annotations: [mark("Remove")] }];
    expect(patched([], { fields }).get("Lp/Target;").fields).toEqual([TARGET.fields[1]]);
  });

  it("adds what is unmarked, but for a constructor", () => {
    const classes = patched([method("<init>", 0), method("extra", 0), method("run", 0, [mark("Shadow")])]);
    expect(Object.keys(methodsOf(classes))).toEqual(["<clinit>", "run", "extra"]);
    expect([...classes.keys()]).toEqual(["Lp/Target;"]);
  });

  it("stands for its target throughout libcore, except in strings", () => {
    const references = (type) => [
      { pc: 0, kind: "method", value: { owner: type, name: "extra", descriptor: `(I[${type})${type}` } },
      { pc: 1, kind: "string", value: "Lp/Patch;" },
    ];
    const others = [classOf("Lp/User;", [method("use", 0, [], code(...references("Lp/Patch;")))])];
    expect(patched([], { others }).get("Lp/User;").methods[0].code.references).toEqual(references("Lp/Target;"));
  });

  it("drops the JDK's initializer only when it says so", () => {
    const elements = [{ name: "replacesInitializer", value: { kind: "boolean", value: true } }];
    expect(Object.keys(methodsOf(patched([], { elements })))).toEqual(["run"]);
    expect(patched([], { elements }).get("Lp/Target;").fields[1].initialValue).toEqual({
      kind: "boolean",
      value: true,
    });
    expect(() => patched([method("<clinit>", Access.Static)])).toThrow("both classes have a static initializer");
  });

  const longCount = { name: "count", type: "J", accessFlags: Access.Private, annotations: [mark("Shadow")] };
  it.each([
    ["p.Patch: walk()V: the JDK class has no such member", [method("walk", 0, [mark("Replace")])]],
    ["p.Patch: run()V: the JDK class has this member", [method("run", 0)]],
    ["p.Patch: run()V: it must be private", [method("run", Access.Private, [mark("Shadow")])]],
    ["p.Patch: count: the JDK's field has the type I", [], { fields: [longCount] }],
    ["p.Patch: the JDK has no class p.Gone", [], { target: "Lp/Gone;" }],
  ])("fails the build with %s", (message, methods, options) => {
    expect(() => patched(methods, options)).toThrow(message);
  });
});
