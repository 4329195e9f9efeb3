import * as verifier from "../../verifier/verify-class.js";
import * as assumptions from "./assumptions.js";

export const loadVerifier = () => verifier;
export const loadAssumptions = () => assumptions;
