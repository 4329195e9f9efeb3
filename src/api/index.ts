// The package's public API.
export { InputError } from "../java/input-error.js";
export { dx, type DxOptions } from "./dx.js";
