// Each LambdaMetafactory call site becomes a class like the one that HotSpot would spin for it.
import { ReferenceKind, type Dynamic, type Handle } from "../../classfile/constant-pool.js";
import type { ClassDefinition, FieldRef, MethodDefinition } from "../../dex/model.js";
import { Access } from "../../java/access-flags.js";
import { formatPrototype, parsePrototype, type Prototype } from "../../java/descriptors.js";
import type { ConvertOptions } from "../options.js";
import { CLASS, OBJECT, STRING } from "../rop/boxes.js";
import type { RopBuilder } from "../rop/builder.js";
import type { Register } from "../rop/ir.js";
import { Kind, kindOf } from "../rop/kind.js";
import { APUT, INVOKE_DIRECT, NEW_ARRAY } from "../rop/rops.js";
import { adapt } from "./adaptation.js";
import type { BootstrapArguments } from "./bootstrap-arguments.js";
import { synthesizeClass, synthesizeField, synthesizeMethod } from "./synthesis.js";

/** altMetafactory's flags. */
const enum Flag {
  Serializable = 1,
  Markers = 2,
  Bridges = 4,
}

const SERIALIZABLE = "Ljava/io/Serializable;";
const SERIALIZED_LAMBDA = "Ljava/lang/invoke/SerializedLambda;";
const SERIALIZED_LAMBDA_INIT = `(${CLASS}${STRING.repeat(3)}I${STRING.repeat(4)}[${OBJECT})V`;

export interface LambdaHost {
  readonly type: string;
  readonly options: ConvertOptions;
  /** Uses a method handle's target from a lambda class. */
  callFromLambda(builder: RopBuilder, handle: Handle, args: Register[]): Register | undefined;
}

/** What a handle takes and gives, with its receiver as a parameter. */
function typeOfHandle({ kind, member }: Handle): Prototype {
  const { parameters, returnType } = parsePrototype(member.descriptor);
  if (kind === ReferenceKind.NewInvokeSpecial) return { parameters, returnType: member.owner };
  return { parameters: kind === ReferenceKind.InvokeStatic ? parameters : [member.owner, ...parameters], returnType };
}

export class Lambda {
  private readonly captures: readonly FieldRef[];
  private readonly interfaces: readonly string[];
  /** The interface method's descriptor, then those of its bridges. */
  private readonly descriptors: readonly string[];
  private readonly implementation: Handle;
  private readonly enforced: string;
  private readonly serializable: boolean;
  private readonly constructorDescriptor: string;
  /** As on HotSpot, a site that captures nothing always gives the same object. */
  private readonly singleton: FieldRef | undefined;

  constructor(
    private readonly host: LambdaHost,
    readonly type: string,
    private readonly site: Dynamic,
    private readonly constants: BootstrapArguments,
  ) {
    const { parameters, returnType } = parsePrototype(site.descriptor);
    const erased = constants.text("proto");
    this.implementation = constants.handle();
    this.enforced = constants.text("proto");
    const flags = constants.remaining > 0 ? constants.int() : 0;
    const markers = flags & Flag.Markers ? constants.counted("type") : [];
    const bridges = flags & Flag.Bridges ? constants.counted("proto") : [];
    this.serializable = (flags & Flag.Serializable) !== 0;
    this.interfaces = [...new Set([returnType, ...markers, ...(this.serializable ? [SERIALIZABLE] : [])])];
    if (this.implementation.kind < ReferenceKind.InvokeVirtual) constants.refuse("it is implemented by a field");
    if (site.name[0] === "<" || this.interfaces.some((name) => name[0] !== "L"))
      constants.refuse("it has no interface");
    this.descriptors = [...new Set([erased, ...bridges])];
    this.captures = parameters.map((captured, i) => ({ owner: type, name: `arg$${i + 1}`, type: captured }));
    this.constructorDescriptor = formatPrototype({ parameters, returnType: "V" });
    this.singleton = parameters.length === 0 ? { owner: type, name: "INSTANCE", type } : undefined;
  }

  instantiate(builder: RopBuilder, args: readonly Register[]): Register {
    if (this.singleton !== undefined) return builder.getField(this.singleton);
    return builder.construct(this.type, this.constructorDescriptor, args);
  }

  define(): ClassDefinition {
    const { singleton, type } = this;
    const fields = this.captures.map(({ name, type }) => synthesizeField(name, type, Access.Private | Access.Final));
    const methods = [this.defineConstructor(), ...this.descriptors.map((descriptor) => this.defineCall(descriptor))];
    if (singleton !== undefined) {
      fields.push(synthesizeField(singleton.name, type, Access.Static | Access.Final | Access.Synthetic));
      const head = { name: "<clinit>", descriptor: "()V", accessFlags: Access.Static };
      methods.push(
        synthesizeMethod(this.host.options, head, (builder) => {
          builder.putField(singleton, builder.construct(type, "()V", []));
        }),
      );
    }
    if (this.serializable) methods.push(this.defineWriteReplace());
    return synthesizeClass(type, { interfaces: this.interfaces, fields, methods });
  }

  private defineConstructor(): MethodDefinition {
    const head = { name: "<init>", descriptor: this.constructorDescriptor, accessFlags: 0 };
    return synthesizeMethod(this.host.options, head, (builder, [lambda, ...values]) => {
      builder.invoke(INVOKE_DIRECT, { owner: OBJECT, name: "<init>", descriptor: "()V" }, [lambda]);
      this.captures.forEach((field, i) => builder.putField(field, values[i], lambda));
    });
  }

  private defineCall(descriptor: string): MethodDefinition {
    const { captures, implementation } = this;
    const own = parsePrototype(descriptor);
    const enforced = parsePrototype(this.enforced).parameters;
    const target = typeOfHandle(implementation);
    const fits =
      enforced.length === own.parameters.length &&
      captures.length + own.parameters.length === target.parameters.length &&
      captures.every(({ type }, i) => kindOf(type) === kindOf(target.parameters[i])) &&
      (target.returnType !== "V" || own.returnType === "V");
    if (!fits) this.constants.refuse(`${implementation.member.name} cannot implement ${this.site.name}${descriptor}`);

    const head = { name: this.site.name, descriptor, accessFlags: Access.Public };
    return synthesizeMethod(this.host.options, head, (builder, [lambda, ...values]) => {
      const args = captures.map((field) => builder.getField(field, lambda));
      values.forEach((value, i) => {
        args.push(adapt(builder, value, own.parameters[i], target.parameters[args.length], enforced[i]));
      });
      const result = this.host.callFromLambda(builder, implementation, args);
      return own.returnType === "V" ? undefined : adapt(builder, result as Register, target.returnType, own.returnType);
    });
  }

  /** Describes the handle as the class file had it, since that is what `$deserializeLambda$` compares. */
  private defineWriteReplace(): MethodDefinition {
    const { captures } = this;
    const { kind, member } = this.implementation;
    const head = { name: "writeReplace", descriptor: `()${OBJECT}`, accessFlags: Access.Private | Access.Final };
    return synthesizeMethod(this.host.options, head, (builder, [lambda]) => {
      const captured = builder.compute(NEW_ARRAY, Kind.Ref, [builder.int(captures.length)], `[${OBJECT}`);
      captures.forEach((field, i) => {
        const value = adapt(builder, builder.getField(field, lambda), field.type, OBJECT);
        builder.add(APUT.L, undefined, [value, captured, builder.int(i)]);
      });
      const strings = (...texts: string[]): Register[] => texts.map((text) => builder.string(text));
      return builder.construct(SERIALIZED_LAMBDA, SERIALIZED_LAMBDA_INIT, [
        builder.classObject(this.host.type),
        ...strings(internalName(this.interfaces[0]), this.site.name, this.descriptors[0]),
        builder.int(kind),
        ...strings(internalName(member.owner), member.name, member.descriptor, this.enforced),
        captured,
      ]);
    });
  }
}

function internalName(type: string): string {
  return type[0] === "L" ? type.slice(1, -1) : type;
}
