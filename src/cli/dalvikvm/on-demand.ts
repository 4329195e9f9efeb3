import * as agent from "../../debug/jdwp/agent.js";
import * as debugging from "../../debug/natives.js";
import * as allFlags from "./all-flags.js";
import * as confinement from "./confinement.js";
import * as stackDump from "./stack-dump.js";

export const loadAgent = () => agent;
export const loadDebugging = () => debugging;
export const loadAllFlags = () => allFlags;
export const loadConfinement = () => confinement;
export const loadStackDump = () => stackDump;
