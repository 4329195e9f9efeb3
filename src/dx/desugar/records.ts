// The toString, hashCode and equals that ObjectMethods makes for a record, written out in place.
import { readInnerClasses } from "../../classfile/attributes.js";
import type { ClassFile } from "../../classfile/class-file.js";
import { ReferenceKind, type Dynamic } from "../../classfile/constant-pool.js";
import type { FieldRef } from "../../dex/model.js";
import { isReference } from "../../java/descriptors.js";
import { BOXES, OBJECT, STRING } from "../rop/boxes.js";
import type { RopBuilder } from "../rop/builder.js";
import { NO_SOURCES, type Register } from "../rop/ir.js";
import { Kind } from "../rop/kind.js";
import { CONST, INSTANCE_OF, INVOKE_STATIC, rop } from "../rop/rops.js";
import type { BootstrapArguments } from "./bootstrap-arguments.js";
import { Concatenation } from "./string-concat.js";

const OBJECTS = "Ljava/util/Objects;";

export function recordMethod(
  builder: RopBuilder,
  file: ClassFile,
  { name, descriptor }: Dynamic,
  constants: BootstrapArguments,
  args: readonly Register[],
): Register {
  const type = constants.text("type");
  const names = constants.text("string").split(";");
  const fields: FieldRef[] = [];
  while (constants.remaining > 0) {
    const { kind, member } = constants.handle();
    if (kind !== ReferenceKind.GetField) constants.refuse("a component is not a field");
    fields.push({ owner: member.owner, name: member.name, type: member.descriptor });
  }
  switch (name + descriptor) {
    case `toString(${type})${STRING}`:
      return describe(builder, simpleName(file, type), names, fields, args[0]);
    case `hashCode(${type})I`:
      return hash(builder, fields, args[0]);
    case `equals(${type}${OBJECT})Z`:
      return compare(builder, type, fields, args[0], args[1]);
    default:
      return constants.refuse(`records have no method ${name}${descriptor}`);
  }
}

function simpleName(file: ClassFile, type: string): string {
  const inner = readInnerClasses(file).find((candidate) => candidate.type === type);
  return inner?.name ?? type.slice(Math.max(1, type.lastIndexOf("/") + 1), -1);
}

function describe(builder: RopBuilder, title: string, names: string[], fields: FieldRef[], record: Register): Register {
  const text = new Concatenation(builder);
  text.addText(`${title}[`);
  fields.forEach((field, i) => {
    text.addText(`${i > 0 ? ", " : ""}${names[i] ?? field.name}=`);
    text.addValue(builder.getField(field, record), field.type);
  });
  text.addText("]");
  return text.finish();
}

function hashOf(builder: RopBuilder, value: Register, type: string): Register {
  if ("BSCI".includes(type)) return value;
  if (isReference(type)) return builder.evaluate(INVOKE_STATIC, OBJECTS, "hashCode", `(${OBJECT})I`, [value]);
  return builder.evaluate(INVOKE_STATIC, BOXES[type], "hashCode", `(${type})I`, [value]);
}

function hash(builder: RopBuilder, fields: readonly FieldRef[], record: Register): Register {
  let sum = builder.int(0);
  for (const field of fields) {
    const scaled = builder.compute(rop("mul-int"), Kind.Int, [sum, builder.int(31)]);
    const next = hashOf(builder, builder.getField(field, record), field.type);
    sum = builder.compute(rop("add-int"), Kind.Int, [scaled, next]);
  }
  return sum;
}

function compare(builder: RopBuilder, type: string, fields: FieldRef[], record: Register, object: Register): Register {
  const result = builder.newVariable(Kind.Int);
  const done = builder.newBlock();
  builder.add(CONST, result, NO_SOURCES, 0);
  builder.branchIf("if-eqz", [builder.compute(INSTANCE_OF, Kind.Int, [object], type)], done);
  const other = builder.cast(object, type);
  // The JDK compares the last component first, which a component's own equals can observe.
  for (const field of fields.toReversed()) {
    const pair = [builder.getField(field, record), builder.getField(field, other)];
    if (isReference(field.type)) {
      builder.branchIf(
        "if-eqz",
        [builder.evaluate(INVOKE_STATIC, OBJECTS, "equals", `(${OBJECT}${OBJECT})Z`, pair)],
        done,
      );
    } else if (builder.kindOf(pair[0]) === Kind.Int) {
      builder.branchIf("if-ne", pair, done);
    } else {
      const descriptor = `(${field.type}${field.type})I`;
      builder.branchIf(
        "if-nez",
        [builder.evaluate(INVOKE_STATIC, BOXES[field.type], "compare", descriptor, pair)],
        done,
      );
    }
  }
  builder.add(CONST, result, NO_SOURCES, 1);
  builder.goto(done);
  builder.start(done);
  return result;
}
