import { expect, test } from "vitest";
import { dx } from "../../../tools/toolchain.js";
import { assemblePrograms, compilePrograms } from "../../conformance/compile.js";
import { opcodesAbsentFrom } from "../../conformance/opcode-coverage.js";
import { findPrograms } from "../../conformance/programs.js";
import { EXECUTION_MODES } from "../../conformance/runner.js";
import { describePrograms } from "../../conformance/suite.js";

const programs = findPrograms("smali");
for (const mode of EXECUTION_MODES) describePrograms(mode, programs);

test("every opcode occurs in a conformance program", () => {
  expect(opcodesAbsentFrom(assemblePrograms(programs), dx(compilePrograms(findPrograms("java"))))).toEqual([]);
});
