import * as allFlags from "./all-flags.js";
import * as confinement from "./confinement.js";

export const loadAllFlags = () => allFlags;
export const loadConfinement = () => confinement;
