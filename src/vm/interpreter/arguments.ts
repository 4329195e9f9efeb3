// Converts arguments and results between the three forms that runtime/values.ts describes.
import type { Method } from "../runtime/method.js";
import { bitsOfFloat, doubleOfBits, floatOfBits, highOfDouble, lowOfDouble } from "../runtime/values.js";
import { highRegisterOf, lowRegisterOf, valueOfRegisters } from "../runtime/values.js";
import type { Value, Word } from "../runtime/values.js";

/** Source registers for arguments that fill an array of their own. A method takes at most 255 words. */
export const IN_ORDER: readonly number[] = Array.from({ length: 256 }, (_, register) => register);

export const isWideLetter = (letter: string): boolean => letter === "J" || letter === "D";

export function valuesOfRegisters(method: Method, registers: readonly Word[], sources: readonly number[]): Value[] {
  const letters = method.argumentLetters;
  const values: Value[] = [];
  for (let i = 0, at = 0; i < letters.length; i++) {
    const low = registers[sources[at++]];
    values.push(valueOfRegisters(letters[i], low, isWideLetter(letters[i]) ? registers[sources[at++]] : 0));
  }
  return values;
}

export function registersOfValues(method: Method, values: readonly Value[]): Word[] {
  const letters = method.argumentLetters;
  if (values.length !== letters.length) {
    throw new Error(`${method.toString()} takes ${letters.length} arguments, but was called with ${values.length}`);
  }
  const registers: Word[] = [];
  for (let i = 0; i < letters.length; i++) {
    registers.push(lowRegisterOf(letters[i], values[i]));
    if (isWideLetter(letters[i])) registers.push(highRegisterOf(letters[i], values[i]));
  }
  return registers;
}

/** Appends the arguments to `words`, as compiled code takes them. */
export function wordsOfRegisters(
  method: Method,
  registers: readonly Word[],
  sources: readonly number[],
  words: Word[],
): Word[] {
  const letters = method.argumentLetters;
  for (let i = 0, at = 0; i < letters.length; i++) {
    const low = registers[sources[at++]];
    switch (letters[i]) {
      case "L":
        words.push(low === 0 ? null : low);
        break;
      case "J":
        words.push(low, registers[sources[at++]]);
        break;
      case "F":
        words.push(floatOfBits(low as number));
        break;
      case "D":
        words.push(doubleOfBits(low as number, registers[sources[at++]] as number));
        break;
      default:
        words.push(low);
    }
  }
  return words;
}

export function registersOfWords(method: Method, words: readonly Word[]): Word[] {
  const letters = method.argumentLetters;
  if (!letters.includes("F") && !letters.includes("D")) return words as Word[];
  const registers: Word[] = [];
  for (let i = 0, at = 0; i < letters.length; i++) {
    const word = words[at++];
    if (letters[i] === "J") registers.push(word, words[at++]);
    else if (letters[i] === "D") registers.push(lowOfDouble(word as number), highOfDouble(word as number));
    else registers.push(letters[i] === "F" ? bitsOfFloat(word as number) : word);
  }
  return registers;
}
