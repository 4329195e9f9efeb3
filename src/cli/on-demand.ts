import * as dx from "../api/dx.js";

export const loadDx = () => dx;
