import * as jni from "../jni/index.js";
import * as prediction from "../natives/diagnostics/deadlock-prediction.js";
import * as fileChecks from "../verifier/file-structure.js";
import * as classFiles from "./class-files/entries.js";
import * as dexopt from "./dexopt.js";

export const loadJni = () => jni;
export const loadDeadlockPrediction = () => prediction;
export const loadFileChecks = () => fileChecks;
export const loadClassFiles = () => classFiles;
export const loadDexopt = () => dexopt;
