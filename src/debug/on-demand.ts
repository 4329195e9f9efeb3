import * as agent from "./jdwp/agent.js";
import * as debugging from "./natives.js";

export const loadAgent = () => agent;
export const loadDebugging = () => debugging;
