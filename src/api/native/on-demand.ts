import * as access from "./access.js";
export const loadNativeAccess = () => access;
