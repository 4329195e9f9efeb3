// Matches what a user types against the names of classes and members, which may be spelt as smali or Java spells them.
import type { FieldRef, MethodRef } from "../dex/model.js";
import { binaryName } from "../java/descriptors.js";

/** Whether `text` is `pattern`, in which a star stands for any run of characters. */
export function matchesGlob(pattern: string, text: string): boolean {
  const parts = pattern.split("*");
  const [first, last] = [parts[0], parts[parts.length - 1]];
  if (parts.length === 1) return text === pattern;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const part of parts.slice(1, -1)) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.endsWith(last) && text.length - last.length >= at;
}

export function classSpellings(type: string): string[] {
  return [type, binaryName(type), type.slice(1, -1)];
}

export function memberSpellings(member: FieldRef | MethodRef): string[] {
  const signature = "descriptor" in member ? member.descriptor : `:${member.type}`;
  const names = [`${member.owner}->${member.name}`, `${binaryName(member.owner)}.${member.name}`];
  return [...names.map((name) => name + signature), ...names];
}
