export * from "./addresses.js";
export * from "./datagrams.js";
export * from "./net.js";
