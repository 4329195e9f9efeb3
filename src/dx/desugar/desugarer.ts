// Desugars one class. The simulator asks it about each member, call site and constant, and at the end it adds the
// methods and classes that its answers relied on.
import { BootstrapMethods, readNestHost } from "../../classfile/attributes.js";
import type { ClassFile } from "../../classfile/class-file.js";
import type { Constant, Dynamic, Handle, MemberRef, ReferenceKind } from "../../classfile/constant-pool.js";
import type { ClassDefinition, EncodedValue } from "../../dex/model.js";
import { sourceName } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { nestHostAnnotation } from "../emit/annotations.js";
import { ApiLevel, requireApiLevel, type ConvertOptions } from "../options.js";
import type { RopBuilder } from "../rop/builder.js";
import { NO_SOURCES, type Register } from "../rop/ir.js";
import { Kind } from "../rop/kind.js";
import { rop } from "../rop/rops.js";
import type { Linkage } from "../simulate/machine.js";
import { numberOf } from "../simulate/numbers.js";
import { BootstrapArguments } from "./bootstrap-arguments.js";
import { splitInterface } from "./interface-methods.js";
import { Lambda, type LambdaHost } from "./lambdas.js";
import { MemberAccess } from "./member-access.js";
import { patternSwitch } from "./pattern-switches.js";
import { recordMethod } from "./records.js";
import { concatenate } from "./string-concat.js";
import { lambdaType } from "./synthesis.js";

export class Desugarer implements Linkage, LambdaHost {
  readonly type: string;
  /** A method that is converted again takes back the lambdas of its first attempt. */
  readonly lambdas: ClassDefinition[] = [];
  private readonly members: MemberAccess;
  private readonly bootstraps: BootstrapMethods;

  constructor(
    private readonly file: ClassFile,
    readonly options: ConvertOptions,
  ) {
    this.type = file.type;
    this.members = new MemberAccess(file, options);
    this.bootstraps = new BootstrapMethods(file);
  }

  access(builder: RopBuilder, kind: ReferenceKind, member: MemberRef, args: Register[]): Register | undefined {
    return this.members.use(builder, kind, member, args);
  }

  callFromLambda(builder: RopBuilder, { kind, member }: Handle, args: Register[]): Register | undefined {
    return this.members.use(builder, kind, member, args, true);
  }

  loadConstant(builder: RopBuilder, constant: Constant): Register {
    const number = numberOf(constant);
    if (number !== undefined) return builder.constant(number.kind, number.bits);
    if (constant.kind === "string") return builder.string(constant.value);
    if (constant.kind === "type") return builder.classObject(constant.value);
    const { value } = this.encode(constant) as EncodedValue & { kind: "proto" | "methodHandle" };
    const name = constant.kind === "proto" ? "const-method-type" : "const-method-handle";
    requireApiLevel(this.options, ApiLevel.ConstMethodHandle, name);
    return builder.compute(rop(name), Kind.Ref, NO_SOURCES, value);
  }

  private encode(constant: Constant): EncodedValue {
    if (constant.kind === "handle") return { kind: "methodHandle", value: this.members.handle(constant.value) };
    if (constant.kind !== "dynamic") return constant;
    throw new InputError(`no API level can express the dynamically computed constant ${constant.value.name}`);
  }

  invokeDynamic(builder: RopBuilder, site: Dynamic, args: Register[]): Register | undefined {
    const { name, descriptor } = site;
    const bootstrap = this.bootstraps.at(site.bootstrap);
    const constants = new BootstrapArguments(bootstrap);
    const factory = `${sourceName(bootstrap.method.member.owner)}.${bootstrap.method.member.name}`;
    switch (factory) {
      case "java.lang.invoke.LambdaMetafactory.metafactory":
      case "java.lang.invoke.LambdaMetafactory.altMetafactory": {
        const type = lambdaType(this.type, `${this.options.lambdaTag ?? ""}${this.lambdas.length + 1}`);
        const lambda = new Lambda(this, type, site, constants);
        this.lambdas.push(lambda.define());
        return lambda.instantiate(builder, args);
      }
      case "java.lang.invoke.StringConcatFactory.makeConcat":
      case "java.lang.invoke.StringConcatFactory.makeConcatWithConstants": {
        const hasRecipe = factory.endsWith("Constants");
        return concatenate(builder, { descriptor, args, hasRecipe }, constants, (c) => this.loadConstant(builder, c));
      }
      case "java.lang.runtime.ObjectMethods.bootstrap":
        return recordMethod(builder, this.file, site, constants, args);
      case "java.lang.runtime.SwitchBootstraps.typeSwitch":
      case "java.lang.runtime.SwitchBootstraps.enumSwitch":
        return patternSwitch(
          builder,
          { descriptor, args, onEnum: factory.endsWith("enumSwitch") },
          constants,
          this.bootstraps,
        );
      default: {
        requireApiLevel(this.options, ApiLevel.InvokeCustom, `invokedynamic through ${factory}`);
        const extraArguments = bootstrap.arguments.map((constant) => this.encode(constant));
        const callSite = { bootstrap: this.members.handle(bootstrap.method), name, descriptor, extraArguments };
        return builder.call(rop("invoke-custom"), callSite, descriptor, args);
      }
    }
  }

  /** Takes the class with its methods converted one for one, and gives it desugared, then its synthetic classes. */
  finish(converted: ClassDefinition): ClassDefinition[] {
    const { file, options } = this;
    const { nest, defaultMethods } = this.members;
    let own = [{ ...converted, methods: this.members.finish(converted.methods) } as ClassDefinition];
    let { lambdas } = this;
    if (defaultMethods !== undefined) {
      const withForwarders = (definition: ClassDefinition): ClassDefinition => ({
        ...definition,
        methods: [...definition.methods, ...defaultMethods.forwarders(definition)],
      });
      own = file.isInterface ? splitInterface(own[0], options) : own.map(withForwarders);
      lambdas = lambdas.map(withForwarders);
    }
    const absent = nest?.missing[0];
    if (absent !== undefined) {
      options.warn?.(
        `the nestmate ${sourceName(absent)} was not found; on Android, private access to or from it fails`,
      );
    }
    const synthetic = [...own.slice(1), ...lambdas];
    if (!options.keepNestAccess && absent === undefined) return [own[0], ...synthetic];
    const annotations = [nestHostAnnotation(readNestHost(file) ?? file.type)];
    return [own[0], ...synthetic.map((definition) => ({ ...definition, annotations }))];
  }
}
