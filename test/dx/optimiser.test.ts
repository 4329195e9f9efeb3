import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decodeInstructions } from "../../src/dex/instruction.js";
import { Arena, convertClass, type ConvertOptions } from "../../src/dx/index.js";
import { checkMethod } from "../../src/dx/rop/checker.js";
import type { RopMethod } from "../../src/dx/rop/ir.js";
import { NONE } from "../../src/dx/tables/column.js";
import type { Lists } from "../../src/dx/tables/lists.js";
import { PROGRAMS, convertFolder } from "./workspace.js";

const SHAPES = readFileSync(join(PROGRAMS, "shapes", "Shapes.class"));

function methodNamed(name: string, options: ConvertOptions = { locals: false }) {
  return convertClass(SHAPES, { observe: checkMethod, ...options })[0].methods.find((method) => method.name === name)!;
}

const opcodesOf = (name: string, options?: ConvertOptions) =>
  decodeInstructions(methodNamed(name, options).code!.units).map(({ opcode }) => opcode.name);

test.each([
  ["folds", "const/16 return"],
  ["literals", "add-int/lit8 mul-int/lit16 rsub-int ushr-int/lit8 return"],
  ["inPlace", "add-long/2addr mul-long/2addr return-wide"],
  ["passesOn", "invoke-static/range move-result return"],
  ["gathers", "const/4 aget array-length const/4 const/16 const/16 const/16 invoke-static/range move-result return"],
  ["table", "const/4 new-array fill-array-data return-object nop"],
  ["choosesNothing", "return-void"],
  ["deadDivision", "const/4 div-int/2addr const/4 return"],
])("%s becomes %s", (name, opcodes) => {
  expect(opcodesOf(name).join(" ")).toBe(opcodes);
});

test("unoptimised code keeps its arithmetic", () => {
  expect(opcodesOf("folds", { optimize: false }).join(" ")).toMatch(/mul-long.*mul-int.*if-le/);
});

test("boolean and byte arrays are told apart through loops and nulls", () => {
  expect(opcodesOf("flag").filter((name) => name.startsWith("aget"))).toEqual([
    "aget-object",
    "aget-byte",
    "aget-boolean",
  ]);
});

test("handlers keep their order", () => {
  const [{ handlers }] = methodNamed("handlers").code!.tries;
  expect(handlers.map(({ type }) => type)).toEqual([
    "Ljava/lang/NullPointerException;",
    "Ljava/lang/RuntimeException;",
    undefined,
  ]);
});

test("ending a block at every throwing instruction gives the same instructions", () => {
  const sizes = (splitsEveryThrow: boolean) =>
    convertFolder(PROGRAMS, { splitsEveryThrow }).flatMap(({ methods }) =>
      methods.map(({ code }) => code?.references.length),
    );
  expect(sizes(true)).toEqual(sizes(false));
});

test("the code does not depend on what earlier methods left in the arena", () => {
  const arena = new Arena();
  arena.lendTo(() => {
    for (let i = 0; i < 500; i++) arena.filled(1000, 0x1234567);
  });
  expect(convertFolder(PROGRAMS, { arena })).toEqual(convertFolder(PROGRAMS, {}));
});

test.each([true, false])("a debugger finds each variable where the code has it (optimised: %s)", (optimize) => {
  const { units, references, debugInfo, registers, ins } = methodNamed("variables", { optimize }).code!;
  const visibleAt = (pc: number) => {
    const first = registers - ins;
    const names = new Map([1, 2, 4].map((word, i) => [first + word, debugInfo!.parameterNames[i]]));
    for (const event of debugInfo!.events.filter((each) => each.pc <= pc)) {
      if (event.kind === "startLocal") names.set(event.register, event.name);
      if (event.kind === "endLocal") names.delete(event.register);
    }
    return names;
  };
  const instructions = decodeInstructions(units);
  const calls = references.filter(({ value }) => value.name === "see");
  expect(calls).toHaveLength(9);
  for (const { pc } of calls) {
    const name = references.findLast((each) => each.kind === "string" && each.pc < pc)!.value;
    const names = visibleAt(pc);
    expect(names.get(instructions.find((each) => each.pc === pc)!.sources[1])).toBe(name);
    expect([...names.values()]).toEqual(expect.arrayContaining(["count", "total", "label", "copy", "unused"]));
  }
  expect([...visibleAt(calls.at(-1)!.pc).values()]).not.toContain("made");
});

describe("the checker", () => {
  const after = (broken: string, damage: (method: RopMethod) => void) => () =>
    convertClass(SHAPES, {
      observe(method, pass) {
        if (pass === broken && method.name!.startsWith("variables")) damage(method);
        checkMethod(method, pass);
      },
    });
  const reverse = (lists: Lists, owner: number) => lists.assign(owner, lists.toArray(owner).reverse());
  const dropEntrysBranch = ({ blocks, instructions }: RopMethod) => {
    blocks.last[0] = blocks.first[0];
    instructions.next[blocks.first[0]] = NONE;
  };
  const swapHandlers = ({ blocks }: RopMethod) =>
    reverse(
      blocks.successors,
      blocks.toArray().find((block) => blocks.catchTypes(block).length > 0)!,
    );
  const swapPhiSources = ({ blocks, instructions }: RopMethod) =>
    reverse(instructions.sources, blocks.firstPhi[blocks.toArray().find((block) => blocks.firstPhi[block] !== NONE)!]);
  const dropParameter = ({ blocks: { first }, instructions: { next } }: RopMethod) => {
    next[first[0]] = next[next[first[0]]];
  };
  const useOneRegister = ({ registers }: RopMethod) => {
    for (let register = 0; register < registers.count; register++) registers.number[register] = 0;
  };

  test.each<[string, (method: RopMethod) => void, RegExp]>([
    ["simulate", dropEntrysBranch, /does not branch/],
    ["simulate", swapHandlers, /lost|misplaced/],
    ["to-ssa", swapPhiSources, /phi's source/],
    ["copies", dropParameter, /not dominated/],
    ["allocate", useOneRegister, /overwrites a live/],
  ])("finds damage after %s", (pass, damage, complaint) => {
    expect(after(pass, damage)).toThrow(complaint);
  });
});
