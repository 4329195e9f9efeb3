import * as varHandles from "./var-handles.js";
export const loadVarHandles = () => varHandles;
