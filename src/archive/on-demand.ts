import * as splitApks from "./split-apks.js";
export const loadSplitApks = () => splitApks;
