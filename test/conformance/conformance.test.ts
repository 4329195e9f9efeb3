import { findPrograms } from "./programs.js";
import { EXECUTION_MODES } from "./runner.js";
import { describePrograms } from "./suite.js";

/** These test natives, which are the same in every mode, and they are slow. `npm run conformance` runs them in all. */
const LIBRARY_AREAS = ["io", "library", "net"];

const programs = findPrograms("java");
for (const mode of EXECUTION_MODES) {
  describePrograms(mode, mode === "default" ? programs : programs.filter(({ area }) => !LIBRARY_AREAS.includes(area)));
}
