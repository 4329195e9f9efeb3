// All that dx needs to know of a value's type: which moves carry it, and how many registers it fills.

export const enum Kind {
  Int,
  Float,
  Long,
  Double,
  Ref,
  /** What jsr pushes. Subroutines are inlined, so it never reaches an instruction. */
  ReturnAddress,
  Void,
}

export const KIND_COUNT = 7;
export const KIND_NAMES = ["an int", "a float", "a long", "a double", "a reference", "a return address", "nothing"];

export function widthOf(kind: Kind): number {
  return kind === Kind.Long || kind === Kind.Double ? 2 : 1;
}

const KIND_OF_LETTER = new Array<Kind>(128).fill(Kind.Int);
for (const [letter, kind] of Object.entries({
  F: Kind.Float,
  J: Kind.Long,
  D: Kind.Double,
  L: Kind.Ref,
  "[": Kind.Ref,
  V: Kind.Void,
})) {
  KIND_OF_LETTER[letter.charCodeAt(0)] = kind;
}

/** The kind of the type descriptor that starts at `at`. */
export function kindOf(type: string, at = 0): Kind {
  return KIND_OF_LETTER[type.charCodeAt(at)];
}

const OPEN_BRACKET = 0x5b;
const CLOSE_PARENTHESIS = 0x29;
const LETTER_L = 0x4c;

/** The end of the type that starts at `at` in a descriptor that is known to be well formed. */
function skipType(descriptor: string, at: number): number {
  while (descriptor.charCodeAt(at) === OPEN_BRACKET) at++;
  return (descriptor.charCodeAt(at) === LETTER_L ? descriptor.indexOf(";", at) : at) + 1;
}

/** Every call needs this, so unlike parsePrototype it makes no strings. */
export function parameterKinds(descriptor: string, hasReceiver: boolean): Kind[] {
  const kinds: Kind[] = hasReceiver ? [Kind.Ref] : [];
  for (let at = 1; descriptor.charCodeAt(at) !== CLOSE_PARENTHESIS; at = skipType(descriptor, at)) {
    kinds.push(kindOf(descriptor, at));
  }
  return kinds;
}

export function returnTypeOf(descriptor: string): string {
  let at = 1;
  while (descriptor.charCodeAt(at) !== CLOSE_PARENTHESIS) at = skipType(descriptor, at);
  return descriptor.slice(at + 1);
}
