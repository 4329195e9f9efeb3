// Each kind of crash becomes a Java error, and the VM goes on.
import { beforeAll, describe, expect, test } from "vitest";
import { run } from "../../../tools/subprocess.js";
import { type CaseOutcomes, TARGETS, library, runCases, runOurs } from "./harness.js";

const AT = String.raw`\[at libcrashes\.so:0x[0-9a-f]+\]`;
const UNMAPPED = String.raw`Error: signal 11 \(Address not mapped to object\) at address`;
const FORBIDDEN = String.raw`Error: signal 11 \(Invalid permissions for mapped object\) at address \w+ ${AT}`;
const ABORTED = String.raw`Error: signal 6 \(Aborted\) ${AT}`;

const MESSAGES = {
  wild_read: `${UNMAPPED} 0x42 ${AT}`,
  wild_argument: `${UNMAPPED} 0x42 ${AT}`,
  wild_jump: String.raw`${UNMAPPED} 0x44 \[at <unknown>:0x44\]`,
  in_callback: `${UNMAPPED} 0x42 ${AT}`,
  write_to_code: FORBIDDEN,
  stack_overflow: `${FORBIDDEN}: native stack overflow`,
  misaligned_atomic: String.raw`Error: signal 7 \(Invalid address alignment\) at address \w+ ${AT}`,
  illegal_instruction: String.raw`Error: signal 4 \(Illegal opcode\) at address \w+ ${AT}`,
  breakpoint: String.raw`Error: signal 5 \(Process breakpoint\) at address \w+ ${AT}`,
  calls_abort: ABORTED,
  failed_assertion: `${ABORTED}: a.c:7: f: assertion "x > 0" failed`,
  fortified: `${ABORTED}: FORTIFY: strcpy: prevented 9-byte access to 4-byte buffer`,
  double_free: `${ABORTED}: invalid or already freed pointer .*`,
  smashed_stack: `${ABORTED}: stack corruption detected .*`,
  stale_reference: String.raw`${ABORTED}: JNI ERROR \(app bug\): use of stale.* local reference \w+ in GetObjectClass`,
  missing_function: 'UnsatisfiedLinkError: cannot locate symbol "not_in_any_library" referenced by "libcrashes.so".*',
  missing_data: 'UnsatisfiedLinkError: cannot locate symbol "missing_variable" referenced by "libcrashes.so".*',
  endless_nesting: "StackOverflowError",
};

/** The functions in a printed stack trace, without their libraries and offsets. */
const functionsIn = (trace: string): string[] => [...trace.matchAll(/\tat [\w.]+\.(\w+)[+(]/g)].map(([, name]) => name);

describe.each(TARGETS)("$abi", (target) => {
  let outcomes: CaseOutcomes;
  const protectedLibrary = () => library(target, "crashes", "-fstack-protector-strong");
  beforeAll(async () => {
    outcomes = await runCases(protectedLibrary(), [
      ...Object.keys(MESSAGES),
      "in_pthread",
      "inside_another_call",
      "survivor",
    ]);
  });

  test.each(Object.entries(MESSAGES))("%s", (name, message) => {
    expect(outcomes.out[name].split("\n")[0]).toMatch(new RegExp(`^java\\.lang\\.${message}$`));
  });

  test("native frames come above the Java ones", () => {
    expect(functionsIn(outcomes.out.wild_read)).toEqual([
      "leaf",
      "middle",
      "wild_read",
      "Java_Cases_run",
      "run",
      "main",
    ]);
    expect(functionsIn(outcomes.out.wild_argument).slice(0, 2)).toEqual(["strlen", "wild_argument"]);
    expect(functionsIn(outcomes.out.in_callback).slice(0, 4)).toEqual([
      "leaf",
      "compare_badly",
      "qsort",
      "in_callback",
    ]);
  });

  test("addr2line agrees on the addresses", () => {
    const addresses = [...outcomes.out.wild_read.matchAll(/\(libcrashes\.so:(\w+)\)/g)].map(([, address]) => address);
    const lines = run([`${target.triple}-addr2line`, "-f", "-e", protectedLibrary(), ...addresses]).split("\n");
    expect([0, 2, 4].map((i) => lines[i])).toEqual(["leaf", "middle", "wild_read"]);
  });

  test("a pthread's crash is an uncaught exception of that thread", () => {
    expect(outcomes.err.in_pthread).toMatch(/^Exception in thread .*signal 11.*\n\tat libcrashes\.so\.leaf/);
    expect(outcomes.out.in_pthread).toBe("done");
  });

  test("the native code further out, and the VM, go on", () => {
    expect(outcomes.out.inside_another_call).toBe("1 1234");
    expect(outcomes.out.survivor).toBe("alive");
    expect(outcomes.status).toBe(0);
  });

  test.each(["spin", "spin_in_libc", "slow_search"])("a time limit ends %s", async (name) => {
    expect((await runOurs(target, "crashes", "--timeout", "1", "Cases", "crashes", name)).status).toBe(124);
  });
});
