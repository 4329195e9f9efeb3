// The package's public API.
export { InputError } from "../java/input-error.js";
export { dx, type DxOptions } from "./dx.js";
export { Dalvik } from "./java/dalvik.js";
export { JavaException, VmEndedError, type EndReason } from "./java/errors.js";
export type * from "./java/types.js";
export type * from "./native/types.js";
