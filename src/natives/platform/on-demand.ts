import * as channels from "../nio/index.js";
import * as checksums from "../zip/checksums.js";
import * as files from "../io/index.js";
import * as hostFacts from "../io/host-facts.js";
import * as network from "../net/index.js";
import * as processes from "../io/process.js";
import * as strictMath from "../math/strict-math.js";
import * as zlib from "../zip/zlib-streams.js";

export const loadChannels = () => channels;
export const loadChecksums = () => checksums;
export const loadFiles = () => files;
export const loadHostFacts = () => hostFacts;
export const loadNetwork = () => network;
export const loadProcesses = () => processes;
export const loadStrictMath = () => strictMath;
export const loadZlib = () => zlib;
