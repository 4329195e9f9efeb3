import * as bigInteger from "./big-integer.js";
import * as digests from "./digests.js";

export const loadBigInteger = (): typeof bigInteger => bigInteger;
export const loadDigests = (): typeof digests => digests;
