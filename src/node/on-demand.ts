import * as network from "./network.js";
import * as processes from "./processes.js";

export const loadNetwork = () => network;
export const loadProcesses = () => processes;
