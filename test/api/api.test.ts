import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { inspect } from "node:util";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { Dalvik, InputError, JavaException, VmEndedError } from "../../dist/api/index.js";
import { appJar } from "./app.js";

let jar;
const made = [];
const folder = mkdtempSync(`${tmpdir()}/api-`);
beforeAll(() => void (jar = appJar()));
afterEach(() => made.splice(0).forEach((vm) => vm.dispose()));
afterAll(() => rmSync(folder, { recursive: true }));

function start(options = {}) {
  const vm = new Dalvik({ classPath: [jar], ...options });
  made.push(vm);
  return { vm, Codec: vm.use("sample.Codec") };
}

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

describe("calls", () => {
  test("convert arguments and results", () => {
    const { vm, Codec } = start();
    expect(Codec.decode(btoa("abc"), 1)).toBe("bcd");
    expect(Codec.next(2n ** 62n)).toBe(2n ** 62n + 1n);
    expect([...Codec.reverse(Uint8Array.of(1, 2, 255))]).toEqual([-1, 2, 1]);
    expect(Codec.describe("x", true, 2, "SLOW", [[1], []], [1, "a", 2n], { k: [0.5] })).toBe(
      "x true 2.0 SLOW [[1], []] [1, a, 2] {k=[0.5]}",
    );
    expect(Codec.join("-", "a", "b")).toBe("a-b");
    const values = [1, 2.5, "c", true, -(2n ** 63n)];
    expect([...vm.toJs(Codec.table())]).toEqual([
      ["__proto__", values],
      ["mode", "SLOW"],
    ]);
  });

  test("pick the overload that fits best, or the one named", () => {
    const { Codec } = start();
    expect([1, 2 ** 40, 1n, "s", 1.5].map((value) => Codec.pick(value))).toEqual([
      "int",
      "long",
      "long",
      "string",
      "object",
    ]);
    expect(Codec.pick.overload("java.lang.Object")("s")).toBe("object");
    expect(() => Codec.pick(null)).toThrow(/ambiguous[^]*pick\(Ljava\/lang\/String;\)/);
    expect(() => Codec.next("one")).toThrow('argument 1 must be long, not "one"');
  });

  test("reach objects, fields and arrays", () => {
    const { vm, Codec } = start();
    const codec = Codec.$new("a:");
    expect(codec.label("b")).toBe("a:b");
    codec.prefix.value = "c:";
    codec._size.value = 7;
    expect([codec.label("d"), codec.size(), Codec.label.call(codec, "e")]).toEqual(["c:d", 7n, "c:e"]);
    expect(Codec.$alloc().prefix.value).toBe(null);
    const bytes = vm.array("byte", [1, 2, 3]);
    bytes[0] = 9;
    expect(vm.isSameObject(Codec.reverse(bytes), bytes)).toBe(true);
    expect([bytes.length, ...bytes]).toEqual([3, 3, 2, 9]);
    expect(`${vm.use("java.lang.StringBuilder").$new("x").append(1)}`).toBe("x1");
  });

  test("share one Java thread", async () => {
    const { vm, Codec } = start();
    Codec.LOCAL.value.set("kept");
    expect(await Codec.LOCAL.value.get.async()).toBe("kept");
    expect(vm.use("java.lang.Thread").currentThread().getName()).toBe("main");
  });

  test("throw Java's exceptions with their stacks", () => {
    const error = thrownBy(() => start().Codec.fail("why"));
    expect(error).toBeInstanceOf(JavaException);
    expect(error.message).toBe("java.lang.IllegalStateException: why");
    expect(error.javaStack).toEqual([expect.stringMatching(/^sample\.Codec\.fail\(Codec\.java:\d+\)$/)]);
    expect(error.cause.className).toBe("java.io.IOException");
  });

  test.each([{ executionMode: "portable" }, { executionMode: "fast" }, { jitThreshold: 0 }])(
    "treat every name as a name with %j",
    (options) => {
      const names = start(options).vm.use("sample.Codec.Names").$new();
      names.constructor.value = 10;
      expect([names.__proto__(), names.$field("__proto__").value]).toEqual([11, 1]);
      expect(names.$method("then")()).toBe("a\"b'`${c}\u2028\\");
    },
  );

  test("find code in bytes, and in files added later", () => {
    const vm = new Dalvik();
    made.push(vm);
    expect(() => vm.use("sample.Codec")).toThrow(InputError);
    vm.load(readFileSync(jar));
    expect(vm.method("Lsample/Codec;->step(I)I")(1)).toBe(2);
    expect(() => vm.method("sample.Codec.decod")).toThrow(/did you mean:\n {2}Lsample\/Codec;->decode/);
  });
});

test("console.log shows what a handle stands for, even once it is released", () => {
  const { vm, Codec } = start();
  const [list, array] = [vm.use("java.util.ArrayList").$new(), vm.array("int", [1])];
  expect(inspect([Codec, list])).toBe("[ <class sample.Codec>, <instance of java.util.ArrayList> ]");
  expect(inspect(Codec.decode)).toBe("<method sample.Codec.decode>");
  vm.release(array);
  expect(inspect(array)).toBe("<instance of [I>");
});

describe("hooks", () => {
  test("replace a method that compiled code has inlined, and put it back", () => {
    const { Codec } = start();
    for (let i = 0; i < 300; i++) Codec.loop(100);
    Codec.step.implementation = function (x) {
      return this.step(x) + 1;
    };
    expect(Codec.loop(100)).toBe(200);
    Codec.step.implementation = null;
    expect(Codec.loop(100)).toBe(100);
  });

  test("take effect in the middle of a compiled loop", () => {
    const { Codec } = start();
    let calls = 0;
    Codec.step.implementation = (x) => {
      if (++calls === 2000) Codec.step.implementation = null;
      return x + 2;
    };
    expect(Codec.loop(10_000)).toBe(12_000);
  });

  test("see a changed constant", () => {
    const { Codec } = start({ jitThreshold: 0 });
    expect(Codec.limit()).toBe(5);
    Codec.LIMIT.value = 6;
    expect(Codec.limit()).toBe(6);
  });

  test("wrap constructors and natives", () => {
    const { vm, Codec } = start();
    Codec.$init.overload("java.lang.String").implementation = function (prefix) {
      this.$init(prefix.toUpperCase());
    };
    expect(Codec.$new("a:").label("b")).toBe("A:b");
    vm.use("java.lang.System").currentTimeMillis.implementation = () => 42;
    expect(vm.use("java.util.Date").$new().getTime()).toBe(42n);
  });

  test("run on the thread that reached them", () => {
    const { vm, Codec } = start();
    const Thread = vm.use("java.lang.Thread");
    expect(Codec.locked(() => Thread.holdsLock(Codec.class))).toBe(true);
    expect(Codec.onThread(() => Codec.onThread(() => Codec.step(1)) + 1)).toBe(3);
  });

  test("pass exceptions both ways", () => {
    const { Codec } = start();
    expect(Codec.guarded(() => Codec.fail("deep"))).toBe("caught deep");
    const mine = new TypeError("mine");
    const throwMine = () => {
      throw mine;
    };
    expect(thrownBy(() => Codec.guarded(throwMine))).toBe(mine);
    expect(() => Codec.guarded(() => "text")).toThrow('must be int, not "text"');
    const recurse = () => Codec.guarded(recurse);
    expect(() => recurse()).toThrow("java.lang.StackOverflowError");
  });

  test("observe calls", () => {
    const { vm, Codec } = start();
    const seen = [];
    const stop = vm.trace("sample.Codec.*", {
      onLeave: ({ depth, methodName, args, result, exception }) =>
        seen.push([depth, methodName, ...args, result ?? exception?.getMessage()]),
    });
    Codec.loop(1);
    thrownBy(() => Codec.fail("no"));
    stop();
    Codec.loop(1);
    expect(seen.slice(-3)).toEqual([
      [1, "step", 0, 1],
      [0, "loop", 1, 1],
      [0, "fail", "no", "no"],
    ]);
  });
});

describe("classes in JavaScript", () => {
  test("implement an interface", () => {
    const { vm } = start();
    const list = vm.use("java.util.ArrayList").$new(["bb", "a", "ccc"]);
    const byLength = vm.implement("java.util.Comparator", { compare: (a, b) => a.length - b.length });
    list.sort(byLength.reversed());
    expect(vm.toJs(list)).toEqual(["ccc", "bb", "a"]);
  });

  test("stand in for an absent class", () => {
    const { vm, Codec } = start();
    expect(() => Codec.needsAbsent()).toThrow("NoClassDefFoundError");
    vm.registerClass({
      name: "sample.Absent",
      fields: { value: "int" },
      methods: {
        $init: {
          returnType: "void",
          argumentTypes: ["int"],
          implementation(value) {
            this.value.value = value;
          },
        },
        greet: {
          returnType: "java.lang.String",
          argumentTypes: ["java.lang.String"],
          isStatic: true,
          implementation: (name) => `hi ${name}`,
        },
      },
    });
    expect(() => Codec.needsAbsent()).toThrow("NoSuchMethodError");
    vm.supply("Lsample/Absent;->twice()I", function () {
      return 2 * this.value.value;
    });
    expect(Codec.needsAbsent()).toBe("hi you4");
  });
});

describe("lifetimes", () => {
  test("a handle keeps its object until it is released", () => {
    const { vm, Codec } = start();
    const object = vm.retain(vm.use("java.lang.Object").$new());
    const weak = Codec.weakly(object);
    const isCleared = () => (vm.use("java.lang.System").gc(), weak.refersTo(null));
    expect(isCleared()).toBe(false);
    vm.release(object);
    expect(isCleared()).toBe(true);
    expect(() => object.hashCode()).toThrow("has been released");
  });

  test.each([
    ["exit", {}, (Codec) => Codec.exit(7)],
    ["timeout", { timeoutSeconds: 2 }, (Codec) => Codec.spin()],
    ["heap limit", { heapLimitBytes: 16 << 20 }, (Codec) => Codec.hoard()],
    ["deadlock", {}, (Codec, vm) => vm.use("java.util.concurrent.CountDownLatch").$new(1).await()],
    ["disposed", {}, (Codec, vm) => Codec.guarded(() => (vm.dispose(), 0))],
  ])("%s ends the VM and not its host", (reason, options, action) => {
    const { vm, Codec } = start(options);
    const error = thrownBy(() => action(Codec, vm));
    expect(error).toBeInstanceOf(VmEndedError);
    expect([error.reason, error.exitCode]).toEqual([reason, reason === "exit" ? 7 : undefined]);
    expect(thrownBy(() => Codec.step(1))).toBe(error);
  });

  test("the sandbox is the default, and output can be taken", () => {
    const path = `${folder}/secret`;
    writeFileSync(path, "text");
    const lines = [];
    const { Codec } = start({
      log: (line) => lines.push(line),
      stdout: (bytes) => lines.push(Buffer.from(bytes).toString()),
    });
    expect(() => Codec.read(path)).toThrow("java.io.FileNotFoundException");
    Codec.noisy();
    expect(lines).toEqual([`sandbox: denied reading ${path}`, "chatter\n"]);
    expect(start({ sandbox: { allowRead: [folder] } }).Codec.read(path)).toBe("text");
    expect(start({ sandbox: false }).Codec.read(path)).toBe("text");
  });
});
