export * from "./file-streams.js";
export * from "./unix-file-system.js";
