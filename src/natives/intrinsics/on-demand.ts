import * as aes from "./aes.js";
import * as bigInteger from "./big-integer.js";
import * as digests from "./digests.js";
import * as ghash from "./ghash.js";

export const loadAes = (): typeof aes => aes;
export const loadBigInteger = (): typeof bigInteger => bigInteger;
export const loadDigests = (): typeof digests => digests;
export const loadGhash = (): typeof ghash => ghash;
