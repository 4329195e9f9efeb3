// `dx --find-usages`: where a field or method is declared, and which instructions use it.
import { readClassDefinitions } from "../../dex/class-definitions.js";
import type { ClassDefinition, FieldRef, MethodRef } from "../../dex/model.js";
import { OPCODES } from "../../dex/opcodes.js";
import { printable } from "../../dex/print/literals.js";
import { withContext } from "../../java/input-error.js";
import { openDexInput } from "../dex-input.js";
import { classSpellings } from "../../api/name-pattern.js";
import { writeOutput } from "../output.js";
import { UsageError } from "../run-command.js";
import { FLAG, parseFlags } from "./arguments.js";

/** A name is taken both as it stands, so that `$` needs no escape, and as a regular expression. */
function matcherOf(pattern: string): (name: string) => boolean {
  try {
    const expression = new RegExp(`^(?:${pattern})$`);
    return (name) => name === pattern || expression.test(name);
  } catch {
    return (name) => name === pattern;
  }
}

/** A member can be used through any subtype of its class. */
function withSubtypes(classes: readonly ClassDefinition[], matches: (type: string) => boolean): Set<string> {
  const subtypes = new Map<string, string[]>();
  for (const { type, superclass, interfaces } of classes) {
    for (const above of superclass === undefined ? interfaces : [superclass, ...interfaces]) {
      if (!subtypes.has(above)) subtypes.set(above, []);
      subtypes.get(above)?.push(type);
    }
  }
  const types = new Set([...subtypes.keys()].filter(matches));
  for (const type of types) for (const below of subtypes.get(type) ?? []) types.add(below);
  return types;
}

function describe(member: FieldRef | MethodRef): string {
  return `${member.owner}.${member.name}${"descriptor" in member ? member.descriptor : `:${member.type}`}`;
}

export async function findUsages(args: string[]): Promise<void> {
  const { positionals } = parseFlags(args, { debug: FLAG });
  if (positionals.length !== 3) throw new UsageError("usage: dx --find-usages FILE TYPE MEMBER");
  const [isType, isName] = positionals.slice(1).map(matcherOf);
  const classes = openDexInput(positionals[0]).flatMap((dex) => withContext(dex.name, () => readClassDefinitions(dex)));
  const isOwner = (type: string): boolean => classSpellings(type).some(isType);
  const heirs = withSubtypes(classes, isOwner);
  const isSought = ({ owner, name }: FieldRef | MethodRef): boolean =>
    isName(name) && (heirs.has(owner) || isOwner(owner));
  function* usages({ type: owner, fields, methods }: ClassDefinition): Generator<string> {
    for (const field of fields)
      if (isSought({ ...field, owner })) yield `${owner} field declared ${describe({ ...field, owner })}`;
    for (const { name, descriptor, code } of methods) {
      if (isSought({ owner, name, descriptor }))
        yield `${owner} method declared ${describe({ owner, name, descriptor })}`;
      for (const { kind, value, pc } of code?.references ?? []) {
        if ((kind !== "field" && kind !== "method") || !isSought(value)) continue;
        const opcode = OPCODES[(code?.units[pc] ?? 0) & 0xff];
        yield `${owner}.${name}: ${kind} reference ${describe(value)} (${opcode?.name})`;
      }
    }
  }
  await writeOutput(classes.flatMap((each) => Array.from(usages(each), (line) => `${printable(line)}\n`)));
}
