import * as jni from "../jni/index.js";
import * as classFiles from "./class-files.js";
export const loadJni = () => jni;
export const loadClassFiles = () => classFiles;
