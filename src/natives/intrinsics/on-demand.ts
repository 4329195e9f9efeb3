import * as aes from "./aes.js";
import * as base64 from "./base64.js";
import * as bigInteger from "./big-integer.js";
import * as digests from "./digests.js";
import * as ghash from "./ghash.js";
import * as sha512 from "./sha512.js";

export const loadAes = (): typeof aes => aes;
export const loadBase64 = (): typeof base64 => base64;
export const loadBigInteger = (): typeof bigInteger => bigInteger;
export const loadDigests = (): typeof digests => digests;
export const loadGhash = (): typeof ghash => ghash;
export const loadSha512 = (): typeof sha512 => sha512;
