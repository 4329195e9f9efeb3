// The part of reflection that is read on demand.
export { CLASS_STRUCTURE } from "./class-structure.js";
export { directAccessorNatives, executableNatives, objectStreamClassNatives } from "./executable.js";
export { Reflector, fieldOf } from "./members.js";
export { constantPoolNatives } from "./raw-annotations.js";
