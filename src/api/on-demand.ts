import * as classFiles from "./class-files.js";
export const loadClassFiles = () => classFiles;
