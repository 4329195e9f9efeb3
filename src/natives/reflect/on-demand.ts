import * as callAdapters from "./call-adapters.js";
export const loadCallAdapters = () => callAdapters;
