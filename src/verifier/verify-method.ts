// Verifies one method, by itself. docs/verifier.md has the rules.
import type { EncodedMethod } from "../dex/class-data.js";
import { readCodeItem } from "../dex/code-item.js";
import type { DexFile } from "../dex/dex-file.js";
import { OPCODES } from "../dex/opcodes.js";
import { InputError } from "../java/input-error.js";
import { DataFlow } from "./data-flow.js";
import { VerifyFault } from "./fault.js";
import type { ClassHierarchy } from "./hierarchy.js";
import { LockAnalysis } from "./lock-analysis.js";
import { MethodBody } from "./method-body.js";
import { TypeAnalysis } from "./type-analysis.js";
import { TypedFrame, type Assumption } from "./typed-frame.js";

export interface VerifyOptions {
  /** Demands structured locking, as -Xverifyopt:checkmon does. */
  readonly checkMonitors?: boolean;
}

export interface VerifiedMethod {
  /** To be checked once the classes are known, before the instruction runs. */
  readonly assumptions: readonly Assumption[];
}

function locate(error: InputError, dex: DexFile, methodIndex: number, body: MethodBody | undefined): VerifyFault {
  const { owner, name, descriptor } = dex.method(methodIndex);
  const method = `${owner}->${name}${descriptor}`;
  if (body?.pc === undefined) return new VerifyFault(error, method);
  return new VerifyFault(error, method, body.pc, OPCODES[body.code.units[body.pc] & 0xff]?.name);
}

/** Throws a VerifyFault if the method, which must have code, breaks a rule. */
export function verifyMethod(
  dex: DexFile,
  { index, accessFlags, codeOffset }: EncodedMethod,
  hierarchy: ClassHierarchy,
  options: VerifyOptions = {},
): VerifiedMethod {
  let body: MethodBody | undefined;
  try {
    body = new MethodBody(dex, readCodeItem(dex, codeOffset));
    body.check();
    const frame = new TypedFrame(body, hierarchy);
    new DataFlow(body, new TypeAnalysis(body, frame, index, accessFlags)).run();
    if (options.checkMonitors === true) new DataFlow(body, new LockAnalysis(body)).run();
    return { assumptions: [...frame.assumptions.values()] };
  } catch (error) {
    throw error instanceof InputError ? locate(error, dex, index, body) : error;
  }
}
