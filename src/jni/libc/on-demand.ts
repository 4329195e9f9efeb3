import * as zlib from "./zlib.js";
export const loadZlib = () => zlib;
