import * as allFlags from "./all-flags.js";
import * as confinement from "./confinement.js";
import * as stackDump from "./stack-dump.js";

export const loadAllFlags = () => allFlags;
export const loadConfinement = () => confinement;
export const loadStackDump = () => stackDump;
