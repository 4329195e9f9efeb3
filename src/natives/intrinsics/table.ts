// Faster forms of methods that the class library has good Java code for. Each does exactly what that code does.
import { later, type Natives } from "../library.js";
import { arraysIntrinsics } from "./arrays.js";
import { integerIntrinsics, longIntrinsics, mathIntrinsics } from "./numbers.js";
import { loadAes, loadBase64, loadBigInteger, loadDigests, loadGhash, loadSha512 } from "./on-demand.js";
import { builderIntrinsics } from "./string-builders.js";
import { latin1Intrinsics, stringCodingIntrinsics, stringIntrinsics, utf16Intrinsics } from "./text.js";

export const INTRINSICS: ReadonlyMap<string, Natives> = new Map<string, Natives>([
  ["com/sun/crypto/provider/AESCrypt", later(loadAes, "aesNatives")],
  ["com/sun/crypto/provider/GHASH", later(loadGhash, "ghashIntrinsics")],
  ["java/lang/AbstractStringBuilder", builderIntrinsics],
  ["java/lang/Integer", integerIntrinsics],
  ["java/lang/Long", longIntrinsics],
  ["java/lang/Math", mathIntrinsics],
  ["java/lang/String", stringIntrinsics],
  ["java/lang/StringCoding", stringCodingIntrinsics],
  ["java/lang/StringLatin1", latin1Intrinsics],
  ["java/lang/StringUTF16", utf16Intrinsics],
  ["java/math/BigInteger", later(loadBigInteger, "bigIntegerIntrinsics")],
  ["java/util/Arrays", arraysIntrinsics],
  ["java/util/Base64$Decoder", later(loadBase64, "base64DecoderIntrinsics")],
  ["java/util/Base64$Encoder", later(loadBase64, "base64EncoderIntrinsics")],
  ["sun/security/provider/MD5", later(loadDigests, "md5Intrinsics")],
  ["sun/security/provider/SHA", later(loadDigests, "sha1Intrinsics")],
  ["sun/security/provider/SHA2", later(loadDigests, "sha256Intrinsics")],
  ["sun/security/provider/SHA5", later(loadSha512, "sha512Intrinsics")],
]);
