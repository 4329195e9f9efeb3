import { findPrograms } from "./programs.js";
import { EXECUTION_MODES } from "./runner.js";
import { describePrograms } from "./suite.js";

const programs = findPrograms("java");
for (const mode of EXECUTION_MODES) describePrograms(mode, programs);
