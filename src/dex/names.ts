// The syntax of names in a DEX file, which is narrower than a class file's. Version 040 added the spaces.

export const SIMPLE_NAME_CHARACTERS = String.raw`\w$\-\u00a1-\u1fff\u2010-\u2027\u2030-\ud7ff\ue000-\uffef\u{10000}-\u{10ffff}`;
const SPACE = String.raw` \u00a0\u2000-\u200a\u202f`;
export const SPACES_VERSION = 40;

export interface NameSyntax {
  readonly memberName: RegExp;
  readonly typeDescriptor: RegExp;
}

export function nameSyntax(version: number): NameSyntax {
  const simpleName = `[${SIMPLE_NAME_CHARACTERS}${version >= SPACES_VERSION ? SPACE : ""}]+`;
  return {
    memberName: new RegExp(`^(?:${simpleName}|<${simpleName}>)$`, "u"),
    typeDescriptor: new RegExp(`^(?:V|\\[{0,255}(?:[ZBSCIJFD]|L${simpleName}(?:/${simpleName})*;))$`, "u"),
  };
}
