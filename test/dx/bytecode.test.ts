// Bytecode that javac 17 never writes.
import { expect, test } from "vitest";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { convertClass } from "../../src/dx/index.js";
import { checkMethod } from "../../src/dx/rop/checker.js";
import { InputError } from "../../src/java/input-error.js";
import { run } from "../../tools/subprocess.js";
import { dalvikvm, hotspot } from "../../tools/toolchain.js";
import { ClassBuilder, type MethodParts } from "./class-builder.js";
import { verifierFaults, workspace } from "./workspace.js";

const { folder, write } = workspace();
const MAIN = "main:([Ljava/lang/String;)V";
const LOOKUP = "Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;";
const SITE = `(${LOOKUP}Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;`;

const print = (code: string, type = "I") =>
  `getstatic java/lang/System.out:Ljava/io/PrintStream;, ${code}, invokevirtual java/io/PrintStream.println:(${type})V\n`;

function runConverted(...classes: ClassBuilder[]): string {
  const definitions = classes.flatMap((each) =>
    convertClass(each.bytes(), { observe: checkMethod, minSdkVersion: 28 }),
  );
  const dex = writeDex(definitions);
  expect(verifierFaults(dex)).toEqual([]);
  return run([...dalvikvm([write(`${classes[0].name}.dex`, dex)]), classes[0].name]);
}

const OLD_METHODS: Record<string, [string, MethodParts?]> = {
  tryFinally: [
    `a: bipush 12, iload_0, idiv, istore_1, b: jsr f, iload_1, iload_0, iadd, ireturn
     h: astore_2, jsr f, iload_0, ireturn
     f: astore_3, iinc 0 100, ret 3`,
    { handlers: [["a", "b", "h"]], locals: [["a", "f", "n", "I", 0]] },
  ],
  nestedSubroutines: [
    `jsr outer, jsr_w outer, iload_0, ireturn
     outer: astore_1, jsr inner, iinc 0 10, jsr inner, ret 1
     inner: wide astore 300, iload_0, iconst_3, imul, istore_0, wide ret 300`,
  ],
  returnsTwoLevels: [
    `jsr outer, iload_0, ireturn
     outer: astore_1, jsr inner, iinc 0 50, iload_0, ireturn
     inner: astore_2, iload_0, ifeq far, ret 2, far: ret 1`,
  ],
  leavesByJumping: [
    `loop: iinc 0 1, jsr sub, iload_0, ireturn
     sub: astore_1, iload_0, iconst_3, if_icmplt loop, ret 1`,
  ],
  throwsFromSubroutine: [
    `a: jsr sub, iload_0, ireturn, sub: astore_1, iconst_5, iload_0, idiv, istore_0, ret 1, b: pop, iconst_m1, ireturn`,
    { handlers: [["a", "b", "b", "java/lang/ArithmeticException"]] },
  ],
  wideLocals: ["iload_0, wide istore 999, wide iinc 999 -3000, wide iload 999, ireturn"],
  swapsAcrossBlocks: ["iconst_1, iconst_5, loop: swap, iinc 0 -1, iload_0, ifge loop, isub, ireturn"],
  storesUnderTheStack: ["iload_0, iload_0, iinc 0 7, iload_0, dup_x2, istore_0, imul, isub, iload_0, iadd, ireturn"],
  shufflesWideValues: ["iload_0, i2l, iconst_2, iconst_3, dup2_x2, isub, dup_x2, pop, l2i, iadd, imul, isub, ireturn"],
  irreducible: ["iload_0, ifeq b, a: iinc 0 3, b: iinc 0 2, iload_0, bipush 20, if_icmplt a, iload_0, ireturn"],
  jumpsToItsHandler: [
    "iload_0, ifne a, aconst_null, goto h, a: aconst_null, athrow, h: instanceof java/lang/Exception, ireturn",
    { handlers: [["a", "h", "h"]] },
  ],
  branchesToItself: [
    "iload_0, iconst_5, isub, istore_0, a: iload_0, ifeq a, iload_0, ifge b, iload_0, ireturn, b: goto_w b",
  ],
  callsItselfExactly: ["new Sub, dup, invokespecial Sub.<init>:()V, invokevirtual Old.exact:()I, ireturn"],
};

test("subroutines, wide locals and odd stacks do what they do on HotSpot", () => {
  const constructor = (parent: string) => `aload_0, invokespecial ${parent}.<init>:()V, return`;
  const old = new ClassBuilder("Old")
    .method("<init>:()V", constructor("java/lang/Object"), { flags: 1 })
    .method("value:()I", "iconst_1, ireturn", { flags: 1 })
    .method("exact:()I", "aload_0, invokespecial Old.value:()I, ireturn", { flags: 1 });
  const sub = new ClassBuilder("Sub", 49, "Old")
    .method("<init>:()V", constructor("Old"), { flags: 1 })
    .method("value:()I", "iconst_2, ireturn", { flags: 1 });
  let main = "";
  for (const [name, [code, parts]] of Object.entries(OLD_METHODS)) {
    old.method(`${name}:(I)I`, code, parts);
    for (const argument of [0, 1, 4]) main += print(`bipush ${argument}, invokestatic Old.${name}:(I)I`);
  }
  old.method(MAIN, `${main} return`);
  for (const each of [old, sub]) write(`${each.name}.class`, each.bytes());
  expect(runConverted(old, sub)).toBe(run([...hotspot([folder]), "Old"]));
});

test("Java 21's switches choose the label that SwitchBootstraps specifies; other call sites stay dynamic", () => {
  const java21 = new ClassBuilder("Java21", 65);
  const unit = (name: string) => `getstatic java/util/concurrent/TimeUnit.${name}:Ljava/util/concurrent/TimeUnit;`;
  const describe = (type: string, factory: string, ...args: number[]) =>
    java21.dynamic(
      `invoke:L${type};`,
      `java/lang/invoke/ConstantBootstraps.invoke:(${LOOKUP}Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;[Ljava/lang/Object;)Ljava/lang/Object;`,
      java21.staticHandle(`${type}.of:(${factory})L${type};`),
      ...args,
    );
  const timeUnit = describe(
    "java/lang/constant/ClassDesc",
    "Ljava/lang/String;",
    java21.string("java.util.concurrent.TimeUnit"),
  );
  const days = describe(
    "java/lang/Enum$EnumDesc",
    "Ljava/lang/constant/ClassDesc;Ljava/lang/String;",
    timeUnit,
    java21.string("DAYS"),
  );
  const site = (name: string, type: string, ...labels: number[]) =>
    java21.dynamic(`${name}:(L${type};I)I`, `java/lang/runtime/SwitchBootstraps.${name}:${SITE}`, ...labels);
  const byType = site(
    "typeSwitch",
    "java/lang/Object",
    java21.string("a"),
    java21.int(65),
    java21.type("java/lang/CharSequence"),
    days,
  );
  const byName = site("enumSwitch", "java/util/concurrent/TimeUnit", java21.string("GONE"), java21.string("HOURS"));
  const cases: [site: number, value: string, restart: number, index: number][] = [
    [byType, "aconst_null", 0, -1],
    [byType, `ldc ${java21.string("a")}`, 0, 0],
    [byType, `ldc ${java21.string("a")}`, 1, 2],
    [byType, "bipush 65, invokestatic java/lang/Integer.valueOf:(I)Ljava/lang/Integer;", 0, 1],
    [byType, "bipush 65, invokestatic java/lang/Character.valueOf:(C)Ljava/lang/Character;", 0, 1],
    [byType, "bipush 66, invokestatic java/lang/Integer.valueOf:(I)Ljava/lang/Integer;", 0, 4],
    [byType, unit("DAYS"), 0, 3],
    [byType, unit("HOURS"), 0, 4],
    [byName, unit("HOURS"), 0, 1],
    [byName, unit("HOURS"), 2, 2],
  ];
  const link =
    "new java/lang/invoke/ConstantCallSite, dup, aload_3, invokespecial java/lang/invoke/ConstantCallSite.<init>:(Ljava/lang/invoke/MethodHandle;)V, areturn";
  const linker = `link:(${LOOKUP}Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;)Ljava/lang/invoke/CallSite;`;
  const custom = java21
    .method(linker, link)
    .dynamic("abs:(I)I", `Java21.${linker}`, java21.staticHandle("java/lang/Math.abs:(I)I"));
  const main = cases.map(([index, value, restart]) => print(`${value}, bipush ${restart}, invokedynamic ${index}`));
  main.push(
    print(`bipush -9, invokedynamic ${custom}`),
    print(`ldc ${java21.methodType("(I)V")}`, "Ljava/lang/Object;"),
  );
  java21.method(MAIN, `${main.join("")} return`);
  expect(runConverted(java21)).toBe(`${[...cases.map((each) => each[3]), 9, "(int)void"].join("\n")}\n`);
  const at = (minSdkVersion: number) => () => convertClass(java21.bytes(), { minSdkVersion });
  expect(at(25)).toThrow(/^main\(.*invokedynamic through Java21.link needs --min-sdk-version=26/);
  expect(at(27)).toThrow(/^main\(.*const-method-type needs --min-sdk-version=28/);
});

test.each<[string, string, MethodParts?]>([
  ["lconst_0, ireturn", "m(I)I at offset 0x1: expected an int on the stack, found a long"],
  ["iadd", "expected an int on the stack, found nothing"],
  ["lconst_0, pop", "would split a long"],
  ["iload_1, ireturn", "a local is read that need not hold an int"],
  ["iload_0, ifeq a, fconst_0, fstore_1, a: fload_1, f2i, ireturn", "need not hold a float"],
  ["wide iload 1000, ireturn", "there is no local 1000"],
  ["iload_0, ifeq a, iconst_0, a: iconst_0, ireturn", "different stacks"],
  ["iconst_0", "runs past the end"],
  ["return", "expected to return an int"],
  ["ret 0", "does not hold a return address"],
  ["a: jsr b, iconst_0, ireturn, b: astore_1, jsr b, ret 1", "calls itself"],
  ["sipush 1, ireturn", "bad exception handler", { handlers: [["0", "1", "3"]] }],
  [
    // Each level doubles the copies of the next.
    `jsr s0, iconst_0, ireturn, ${Array.from({ length: 30 }, (_, i) => `s${i}: astore ${i + 1}, jsr s${i + 1}, jsr s${i + 1}, ret ${i + 1}`).join()}, s30: astore 40, ret 40`,
    "too many subroutines",
  ],
])("bad code is refused: %#", (code, complaint, parts) => {
  const convert = () => convertClass(new ClassBuilder("Bad").method("m:(I)I", code, parts).bytes());
  expect(convert).toThrow(InputError);
  expect(convert).toThrow(complaint);
});

test.each<[string, NonNullable<MethodParts["locals"]>[number]]>([
  ["of the wrong type", ["b", "c", "x", "Ljava/lang/String;", 1]],
  ["in scope before it is assigned", ["a", "c", "x", "I", 1]],
  ["in scope past the end", ["b", "99", "x", "I", 1]],
  ["in scope from inside an instruction", ["1", "c", "x", "I", 0]],
  ["in no slot", ["b", "c", "x", "I", 5000]],
  ["of no type", ["b", "c", "x", "?", 1]],
])("a variable %s costs only the table", (_, local) => {
  const code = "a: sipush 500, istore_1, b: iload_1, ireturn, c:";
  const warnings: string[] = [];
  const convert = (locals) =>
    convertClass(new ClassBuilder("Stale").method("m:(I)I", code, { locals }).bytes(), {
      warn: (text) => warnings.push(text),
    });
  expect(convert([local])).toEqual(convert([]));
  expect(warnings).toEqual([expect.stringMatching(/^m\(I\)I: dropped a wrong local variable table/)]);
});

test("a class file from after Java 21 is refused", () => {
  expect(() => convertClass(new ClassBuilder("New", 66).bytes())).toThrow("unsupported class file version 66.0");
});
