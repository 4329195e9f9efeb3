// BigInteger's costly operations, on the engine's BigInt. Converting takes time too, so small operands are declined.
import type { IntArray, JavaObject, Ref } from "../../vm/index.js";
import type { Natives } from "../library.js";

// Lengths are in 32-bit words.
const MIN_PRODUCT_AREA = 1200;
const MIN_QUOTIENT_AREA = 200;
const MIN_SCALED_LENGTH = 8;
const MIN_TEXT_LENGTH = 8;
/** A native cannot be preempted, so what would take seconds is left to Java. */
const MAX_LENGTH = 1 << 18;
const MAX_MODULUS_LENGTH = 256;
const WINDOW_BITS = 5;

const HEX_CODES = Uint8Array.from("0123456789abcdef", (digit) => digit.charCodeAt(0));

function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  const bits = exponent.toString(2);
  const window = bits.length < 32 ? 1 : WINDOW_BITS;
  const oddPowers = [base % modulus];
  const square = (base * base) % modulus;
  for (let i = 1; i < 1 << (window - 1); i++) oddPowers.push((oddPowers[i - 1] * square) % modulus);
  let result = 1n;
  for (let at = 0; at < bits.length;) {
    const end = bits[at] === "0" ? at + 1 : bits.lastIndexOf("1", at + window - 1) + 1;
    const digit = parseInt(bits.slice(at, end), 2);
    for (; at < end; at++) result = (result * result) % modulus;
    if (digit > 0) result = (result * oddPowers[digit >> 1]) % modulus;
  }
  return result % modulus;
}

/** Writes the words times a factor below 2¹⁶, whose products with half words fit an int, and returns the carry. */
function scale({ d, o, n }: IntArray, factor: number, product: Int32Array, to: number): number {
  let carry = 0;
  for (let i = n - 1; i >= 0; i--) {
    const word = d[(o + i) | 0];
    const low = (Math.imul(word & 0xffff, factor) + carry) | 0;
    const high = (Math.imul(word >>> 16, factor) + (low >>> 16)) | 0;
    product[(to + i) | 0] = (high << 16) | (low & 0xffff);
    carry = high >>> 16;
  }
  return carry;
}

export const bigIntegerIntrinsics: Natives = (vm, _library, cls) => {
  const signum = cls.field("signum");
  const magnitude = cls.field("mag");
  const intArray = vm.boot.load("[I");
  const decoder = new TextDecoder();
  const lengthOf = (number: Ref): number => (number === null ? 0 : magnitude.get<IntArray>(number).n);

  function toBigInt(number: Ref): bigint {
    const { d, o, n } = magnitude.get<IntArray>(number);
    const text = new Uint8Array(8 * n);
    for (let i = 0; i < text.length; i++) text[i] = HEX_CODES[(d[o + (i >> 3)] >>> (28 - 4 * (i & 7))) & 15];
    const value = BigInt(`0x0${decoder.decode(text)}`);
    return signum.get<number>(number) < 0 ? -value : value;
  }

  function ofBigInt(value: bigint): JavaObject {
    const text = value === 0n ? "" : (value < 0n ? -value : value).toString(16);
    const words = vm.arrays.allocate<IntArray>(intArray, (text.length + 7) >> 3);
    for (let i = 0, place = 8 * words.n - text.length; i < text.length; i++, place++) {
      const code = text.charCodeAt(i);
      words.d[words.o + (place >> 3)] |= (code - (code < 97 ? 48 : 87)) << (28 - 4 * (place & 7));
    }
    return ofWords(value < 0n ? -1 : value > 0n ? 1 : 0, words);
  }

  function ofWords(sign: number, words: IntArray): JavaObject {
    const number = cls.allocate();
    signum.set(number, sign);
    magnitude.set(number, words);
    return number;
  }

  /** Whether to take on operands of these lengths, when the work that Java would do grows as `area`. */
  function takes(length: number, area: number, least: number): boolean {
    // The result's array is then below any heap limit, so allocating it cannot throw.
    if (area < least || length > MAX_LENGTH || 4 * length > vm.options.heapBytes || vm.state.exhausted) return false;
    vm.state.spend(Math.min(area, 1000 * length));
    return true;
  }

  const dividing = (operate: (dividend: bigint, divisor: bigint) => Ref) => ({
    fast(self: JavaObject, divisor: Ref) {
      const [length, divisorLength] = [lengthOf(self), lengthOf(divisor)];
      const area = divisorLength < 2 ? 0 : (length - divisorLength) * divisorLength;
      return takes(length, area, MIN_QUOTIENT_AREA) ? operate(toBigInt(self), toBigInt(divisor)) : undefined;
    },
  });

  return {
    "multiply(Ljava/math/BigInteger;)Ljava/math/BigInteger;": {
      fast(self: JavaObject, other: Ref) {
        const [length, otherLength] = [lengthOf(self), lengthOf(other)];
        const area = Math.min(length, otherLength) < 24 ? 0 : length * otherLength;
        if (!takes(length + otherLength, area, MIN_PRODUCT_AREA)) return undefined;
        return ofBigInt(toBigInt(self) * toBigInt(other));
      },
    },
    "multiplyByInt([III)Ljava/math/BigInteger;": {
      fast(words: IntArray | null, factor: number, sign: number) {
        if (words === null || factor >>> 16 !== 0 || !takes(words.n, words.n, MIN_SCALED_LENGTH)) return undefined;
        // The first word nearly always tells whether the product is longer, which saves copying it.
        const least = (words.d[words.o] >>> 0) * factor;
        const grows = least >= 2 ** 32;
        if (least === 0 || grows !== least + factor > 2 ** 32) return undefined;
        const product = vm.arrays.allocate<IntArray>(intArray, words.n + Number(grows));
        const carry = scale(words, factor, product.d, product.o + Number(grows));
        if (grows) product.d[product.o] = carry;
        return ofWords(sign, product);
      },
    },
    "divide(Ljava/math/BigInteger;)Ljava/math/BigInteger;": dividing((a, b) => ofBigInt(a / b)),
    "remainder(Ljava/math/BigInteger;)Ljava/math/BigInteger;": dividing((a, b) => ofBigInt(a % b)),
    divideAndRemainder: dividing((a, b) => {
      const quotient = a / b;
      return vm.arrays.of("[Ljava/math/BigInteger;", [ofBigInt(quotient), ofBigInt(a - quotient * b)]);
    }),
    // modPow has dealt with signs and the trivial cases by now.
    oddModPow: {
      fast(self: JavaObject, exponent: JavaObject, modulus: JavaObject) {
        const [length, exponentLength] = [lengthOf(modulus), lengthOf(exponent)];
        if (Math.max(length, exponentLength) > MAX_MODULUS_LENGTH || !takes(lengthOf(self), 1, 0)) return undefined;
        vm.state.spend(32 * exponentLength * length * length);
        return ofBigInt(power(toBigInt(self), toBigInt(exponent), toBigInt(modulus)));
      },
    },
    "toString(I)Ljava/lang/String;": {
      fast(self: JavaObject, radix: number) {
        const length = lengthOf(self);
        if (radix < 2 || radix > 36 || !takes(8 * length, length * length, MIN_TEXT_LENGTH ** 2)) return undefined;
        return vm.strings.of(toBigInt(self).toString(radix));
      },
    },
  };
};
