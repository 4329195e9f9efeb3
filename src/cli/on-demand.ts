import * as confinement from "./confinement.js";

export const loadConfinement = () => confinement;
