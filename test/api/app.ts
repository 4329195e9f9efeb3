import { ROOT } from "../../tools/paths.js";
import { compileJava, dx } from "../../tools/toolchain.js";

export const appClasses = () => compileJava(`${ROOT}/test/api/app`, [compileJava(`${ROOT}/test/api/absent`)]);
export const appJar = () => dx(appClasses());
