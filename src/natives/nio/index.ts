export * from "./dispatchers.js";
export * from "./epoll.js";
export * from "./mappings.js";
export * from "./unix-native-dispatcher.js";
