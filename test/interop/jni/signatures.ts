// Writes native methods with random signatures. Each passes its arguments on to Java by a variadic call, which prints
// them, and returns one of them; so both directions of the calling convention are on show.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachedFolder, digest } from "../../../tools/cache.js";
import { Random } from "../../../tools/fuzz/mutate.js";

const METHODS = 120;
const MAX_ARGUMENTS = 40;

const word = (random: Random): number => random.below(2 ** 32) | 0;

interface Type {
  readonly java: string;
  readonly descriptor: string;
  literal(random: Random): string;
}

const TYPES: readonly Type[] = [
  { java: "boolean", descriptor: "Z", literal: (random) => String(random.below(2) === 0) },
  { java: "byte", descriptor: "B", literal: (random) => `(byte) ${word(random)}` },
  { java: "char", descriptor: "C", literal: (random) => `(char) ${word(random)}` },
  { java: "short", descriptor: "S", literal: (random) => `(short) ${word(random)}` },
  { java: "int", descriptor: "I", literal: (random) => `${word(random)}` },
  { java: "long", descriptor: "J", literal: (random) => `${BigInt(word(random)) * BigInt(word(random))}L` },
  { java: "float", descriptor: "F", literal: (random) => `${word(random) / 977}f` },
  { java: "double", descriptor: "D", literal: (random) => `${word(random) / 7e-9}d` },
  { java: "Object", descriptor: "Ljava/lang/Object;", literal: (random) => random.pick(["null", `"${word(random)}"`]) },
];

const cType = ({ java }: Type): string => `j${java.toLowerCase()}`;
const shown = ({ java }: Type, value: string): string => (java === "char" ? `(int) ${value}` : value);

function method(random: Random, n: number): { java: string; call: string; c: string } {
  // Some have few kinds of argument, so that one kind of register runs out long before the other.
  const palette = Array.from({ length: random.pick([2, 3, 30]) }, () => random.pick(TYPES));
  const types = Array.from({ length: 1 + (n % MAX_ARGUMENTS) }, () => random.pick(palette));
  const returned = random.below(types.length);
  const modifier = random.pick(["static", ""]);
  const names = types.map((_, i) => `a${i}`);
  const parameters = types.map(({ java }, i) => `${java} a${i}`).join(", ");
  const descriptor = `(${types.map((type) => type.descriptor).join("")})V`;
  const call = `new Signatures().m${n}(${types.map((type) => type.literal(random)).join(", ")})`;
  return {
    java: `${modifier} native ${types[returned].java} m${n}(${parameters});
      static void back${n}(${parameters}) { show(${types.map((type, i) => shown(type, names[i])).join(", ")}, ""); }`,
    call: `show(${shown(types[returned], call)}, "");`,
    c: `JNIEXPORT ${cType(types[returned])} Java_Signatures_m${n}(JNIEnv *env, jobject self, ${types.map((type, i) => `${cType(type)} a${i}`).join(", ")}) {
      jclass cls = (*env)->FindClass(env, "Signatures");
      jmethodID back = (*env)->GetStaticMethodID(env, cls, "back${n}", "${descriptor}");
      ${n % 2 === 0 ? "(*env)->CallStaticVoidMethod" : "call_with_list"}(env, cls, back, ${names.join(", ")});
      return a${returned};
    }`,
  };
}

/** Returns the folder of the Java source, and the C file. */
export function writeSignatures(seed: number): { javaFolder: string; cSource: string } {
  const random = new Random(seed);
  const methods = Array.from({ length: METHODS }, (_, n) => method(random, n));
  const java = `public class Signatures {
    static void show(Object... values) { System.out.println(java.util.Arrays.toString(values)); }
    ${methods.map((each) => each.java).join("\n")}
    public static void main(String[] args) {
      System.loadLibrary("signatures");
      ${methods.map((each) => each.call).join("\n")}
    }
  }`;
  const c = `#include <jni.h>
    static void call_with_list(JNIEnv *env, jclass cls, jmethodID method, ...) {
      va_list args;
      va_start(args, method);
      (*env)->CallStaticVoidMethodV(env, cls, method, args);
      va_end(args);
    }
    ${methods.map((each) => each.c).join("\n")}`;
  const folder = cachedFolder(`jni/signatures-${digest([], java, c)}`, (output) => {
    mkdirSync(join(output, "java"));
    writeFileSync(join(output, "java", "Signatures.java"), java);
    writeFileSync(join(output, "signatures.c"), c);
  });
  return { javaFolder: join(folder, "java"), cSource: join(folder, "signatures.c") };
}
