// The syntax of names in a DEX file, which is narrower than a class file's. Version 040 added the spaces.

export const SIMPLE_NAME_CHARACTERS = String.raw`\w$\-\u00a1-\u1fff\u2010-\u2027\u2030-\ud7ff\ue000-\uffef\u{10000}-\u{10ffff}`;
const SPACE = String.raw` \u00a0\u2000-\u200a\u202f`;
export const SPACES_VERSION = 40;

/** No class file can hold a longer name, and a far longer one would overflow the stack of a regular expression. */
const MAX_LENGTH = 0xffff;

export interface NameSyntax {
  memberName(name: string): boolean;
  typeDescriptor(name: string): boolean;
}

function matcher(source: string): (name: string) => boolean {
  const pattern = new RegExp(`^(?:${source})$`, "u");
  return (name) => name.length <= MAX_LENGTH && pattern.test(name);
}

export function nameSyntax(version: number): NameSyntax {
  const simpleName = `[${SIMPLE_NAME_CHARACTERS}${version >= SPACES_VERSION ? SPACE : ""}]+`;
  return {
    memberName: matcher(`${simpleName}|<${simpleName}>`),
    typeDescriptor: matcher(`V|\\[{0,255}(?:[ZBSCIJFD]|L${simpleName}(?:/${simpleName})*;)`),
  };
}

/** For a message: in quotes, and cut short. */
export const quotedName = (name: string): string =>
  JSON.stringify(name.length > 200 ? `${name.slice(0, 200)}...` : name);
