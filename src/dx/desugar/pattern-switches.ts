// SwitchBootstraps' typeSwitch and enumSwitch (Java 21) become a chain of tests. Both take a value and the index to
// start from, and give the index of the first label that matches: -1 for null, or the number of labels for none.
import type { BootstrapMethods } from "../../classfile/attributes.js";
import type { Constant } from "../../classfile/constant-pool.js";
import { checkFieldType } from "../../classfile/constant-pool.js";
import { descriptorOfName, parsePrototype } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { BOXES, OBJECT, STRING, unbox } from "../rop/boxes.js";
import type { RopBuilder } from "../rop/builder.js";
import { NO_SOURCES, type Block, type Register } from "../rop/ir.js";
import { Kind } from "../rop/kind.js";
import { CONST, INSTANCE_OF, INVOKE_VIRTUAL } from "../rop/rops.js";
import { BootstrapArguments } from "./bootstrap-arguments.js";

const ENUM = "Ljava/lang/Enum;";
const NUMBER = "Ljava/lang/Number;";

export function patternSwitch(
  builder: RopBuilder,
  site: { descriptor: string; args: readonly Register[]; onEnum: boolean },
  labels: BootstrapArguments,
  bootstraps: BootstrapMethods,
): Register {
  const [value, restart] = site.args;
  if (!/^\(.+I\)I$/.test(site.descriptor) || site.args.length !== 2 || builder.kindOf(value) !== Kind.Ref) {
    labels.refuse(`it cannot be of type ${site.descriptor}`);
  }
  const index = builder.newVariable(Kind.Int);
  const done = builder.newBlock();
  const matcher = new Matcher(builder, value, done);
  builder.add(CONST, index, NO_SOURCES, -1);
  builder.branchIf("if-eqz", [value], done);
  let count = 0;
  for (; labels.remaining > 0; count++) {
    const label = labels.any();
    const next = builder.newBlock();
    builder.add(CONST, index, NO_SOURCES, count);
    builder.branchIf("if-gt", [restart, index], next);
    if (label.kind === "type") builder.branchIf("if-nez", [matcher.isInstance(label.value)], done);
    else if (label.kind === "int") matcher.integer(label.value, next);
    else if (label.kind !== "string") matcher.enumConstant(describedEnum(label, bootstraps), next);
    else if (!site.onEnum) matcher.text(label.value, value);
    else matcher.enumConstant({ type: parsePrototype(site.descriptor).parameters[0], name: label.value }, next);
    builder.goto(next);
    builder.start(next);
  }
  builder.add(CONST, index, NO_SOURCES, count);
  builder.goto(done);
  builder.start(done);
  return index;
}

/** Each test goes to `matched` if it holds. Otherwise it goes to `next`, or falls through. */
class Matcher {
  constructor(
    private readonly builder: RopBuilder,
    private readonly value: Register,
    private readonly matched: Block,
  ) {}

  isInstance(type: string): Register {
    return this.builder.compute(INSTANCE_OF, Kind.Int, [this.value], type);
  }

  text(label: string, candidate: Register): void {
    const { builder } = this;
    const equal = builder.evaluate(INVOKE_VIRTUAL, STRING, "equals", `(${OBJECT})Z`, [
      builder.string(label),
      candidate,
    ]);
    builder.branchIf("if-nez", [equal], this.matched);
  }

  integer(label: number, next: Block): void {
    const { builder } = this;
    const compareAs = (owner: string, primitive: string, otherwise: Block): void => {
      builder.branchIf("if-eqz", [this.isInstance(owner)], otherwise);
      const number = unbox(builder, builder.cast(this.value, owner), primitive, owner);
      builder.branchIf("if-eq", [number, builder.int(label)], this.matched);
    };
    const notNumber = builder.newBlock();
    compareAs(NUMBER, "I", notNumber);
    builder.goto(next);
    builder.start(notNumber);
    compareAs(BOXES.C, "C", next);
  }

  /** By name, so that a constant that the enum has since lost simply never matches. */
  enumConstant({ type, name }: { type: string; name: string }, next: Block): void {
    const { builder } = this;
    builder.branchIf("if-eqz", [this.isInstance(type)], next);
    this.text(name, builder.evaluate(INVOKE_VIRTUAL, ENUM, "name", `()${STRING}`, [builder.cast(this.value, ENUM)]));
  }
}

/** javac writes a qualified enum label as the computed constant `EnumDesc.of(ClassDesc.of(type), name)`. */
function describedEnum(label: Constant, bootstraps: BootstrapMethods): { type: string; name: string } {
  const argumentsOf = (constant: Constant, owner: string): BootstrapArguments => {
    const args =
      constant.kind === "dynamic" ? new BootstrapArguments(bootstraps.at(constant.value.bootstrap)) : undefined;
    const factory = args?.handle().member;
    if (args !== undefined && factory?.owner === owner && factory.name === "of") return args;
    throw new InputError(`a ${constant.kind} constant cannot be the label of a pattern switch`);
  };
  const enumDesc = argumentsOf(label, "Ljava/lang/Enum$EnumDesc;");
  const className = argumentsOf(enumDesc.any(), "Ljava/lang/constant/ClassDesc;").text("string");
  return { type: checkFieldType(descriptorOfName(className)), name: enumDesc.text("string") };
}
