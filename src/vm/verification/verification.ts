// Verifies each class as a whole, before it is initialised and before any of its code runs. A pass is kept in the
// dalvik-cache with every answer that the verifier got about other classes, and counts again only where all of those
// still hold; so no change of class path or boot image can make it stale.
import { Access } from "../../java/access-flags.js";
import { InputError } from "../../java/input-error.js";
import type { ClassShape } from "../../verifier/hierarchy.js";
import type { Assumption } from "../../verifier/typed-frame.js";
import type { ClassAssumptions } from "../../verifier/verify-class.js";
import type { VmOptions } from "../options.js";
import type { ClassOrigin, JavaClass } from "../runtime/java-class.js";
import type { Loader } from "../runtime/loader.js";
import type { Method } from "../runtime/method.js";
import { NewException } from "../runtime/routine.js";
import { loadVerifier } from "./on-demand.js";
import { shapeOf } from "./shapes.js";

/** A record of the cache. */
type Pass = [dependencies: [descriptor: string, digest: string][], assumptions: ClassAssumptions];

/** All that the verifier can tell from a shape. */
function digestOf(shape: ClassShape | undefined): string {
  if (shape === undefined) return "";
  return `${shape.accessFlags & Access.Interface ? "I" : "C"}${shape.superclass ?? ""}`;
}

export class Verification {
  private readonly verdicts = new Map<JavaClass, ReadonlyMap<number, readonly Assumption[]> | NewException>();

  constructor(private readonly options: VmOptions) {}

  /** The error that every use of the class must end in, if it or a superclass is ill formed. */
  failureOf(cls: JavaClass): NewException | undefined {
    const { verifies } = this.options;
    if (verifies === "none" || (verifies === "remote" && cls.loader.isBoot)) return undefined;
    let verdict = this.verdicts.get(cls);
    if (verdict === undefined) {
      verdict = (cls.superclass && this.failureOf(cls.superclass)) ?? this.judge(cls);
      this.verdicts.set(cls, verdict);
    }
    return verdict instanceof NewException ? verdict : undefined;
  }

  /** What must yet be tested of the method, by address. Throws if its class is ill formed. */
  assumptionsOf({ owner, dexIndex }: Method): Map<number, Assumption[]> | undefined {
    const failure = this.failureOf(owner);
    if (failure !== undefined) throw failure;
    const all = (this.verdicts.get(owner) as ReadonlyMap<number, readonly Assumption[]> | undefined)?.get(dexIndex);
    if (all === undefined) return undefined;
    const byAddress = new Map<number, Assumption[]>(all.map(({ pc }) => [pc, []]));
    for (const assumption of all) byAddress.get(assumption.pc)?.push(assumption);
    return byAddress;
  }

  private judge({ loader, origin }: JavaClass): Map<number, readonly Assumption[]> | NewException {
    try {
      return new Map(origin && this.verify(loader, origin));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const kind = error.name === "VerifyFault" ? "VerifyError" : "ClassFormatError";
      return new NewException(`java.lang.${kind}`, error.message);
    }
  }

  /** Verifies a class as `loader` would define it, or recalls the result. Throws an InputError if it is ill formed. */
  verify(loader: Loader, { dex, def, cached }: ClassOrigin): ClassAssumptions {
    const { checksMonitors } = this.options;
    const name = `verified${checksMonitors ? "+checkmon" : ""} ${def.type}`;
    const record = cached?.getText(name);
    if (record !== undefined) {
      const [dependencies, assumptions] = JSON.parse(record) as Pass;
      if (dependencies.every(([type, digest]) => digestOf(shapeOf(loader, type)) === digest)) return assumptions;
    }
    const shapes = new Map<string, ClassShape | undefined>();
    const hierarchy = (type: string): ClassShape | undefined => {
      if (!shapes.has(type)) shapes.set(type, shapeOf(loader, type));
      return shapes.get(type);
    };
    const assumptions = loadVerifier().verifyClass(dex, def, hierarchy, { checkMonitors: checksMonitors });
    const pass: Pass = [[...shapes].map(([type, shape]) => [type, digestOf(shape)]), assumptions];
    cached?.set(name, JSON.stringify(pass));
    return assumptions;
  }
}
