import { findPrograms } from "./programs.js";
import { EXECUTION_MODES } from "./runner.js";
import { describePrograms } from "./suite.js";

/** These test natives, which are the same in every mode, and they are slow. `npm run conformance` runs them in all. */
const LIBRARY_AREAS = ["framework", "io", "library", "net"];

/** The default mode starts as `fast` does, so that runs alone only where loops and calls are the subject. */
const INSTRUCTION_AREAS = ["arithmetic", "exceptions", "initialisation", "jit", "language", "linking", "threads"];

const programs = findPrograms("java");
for (const mode of EXECUTION_MODES) {
  const isWanted = ({ area }) => (mode === "fast" ? INSTRUCTION_AREAS.includes(area) : !LIBRARY_AREAS.includes(area));
  describePrograms(mode, mode === "default" ? programs : programs.filter(isWanted));
}
