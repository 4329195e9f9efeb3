// The JNI functions for strings.
import { encodeMutf8Into, stringOfCodeUnits } from "../../java/mutf8.js";
import { type JavaObject, NewException, type Ref } from "../../vm/index.js";
import { MAX_STRING_LENGTH } from "../abi/c-memory.js";
import type { JavaVm } from "./java-vm.js";
import { type JniFunctions, jniFn } from "./jni-function.js";
import type { Loans } from "./loans.js";
import { JniMisuse } from "./references.js";

function utfLength(text: string): number {
  let { length } = text;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit === 0 || unit >= 0x80) length += unit < 0x800 ? 1 : 2;
  }
  return length;
}

export function stringFunctions(jni: JavaVm, loans: Loans): JniFunctions {
  const { strings } = jni.vm;
  const { guest } = jni.process.memory;

  function writeChars(text: string, to: number): void {
    guest.check(to, 2 * text.length, "write");
    for (let i = 0; i < text.length; i++) guest.data.setUint16(to + 2 * i, text.charCodeAt(i), true);
  }

  function writeUtf(text: string, to: number, length: number): void {
    guest.check(to, length + 1, "write");
    guest.bytes[encodeMutf8Into(text, guest.bytes, to)] = 0;
  }

  function region(string: JavaObject, start: number, length: number): string {
    const text = strings.text(string);
    if (start >= 0 && length >= 0 && start + length <= text.length) return text.slice(start, start + length);
    const message = `offset=${start} length=${length} string.length()=${text.length}`;
    throw new NewException("java.lang.StringIndexOutOfBoundsException", message);
  }

  function getChars(string: JavaObject, isCopy: number): number {
    const text = `${strings.text(string)}\0`;
    const loan = loans.lend(string, 2 * text.length, isCopy);
    writeChars(text, loan.address);
    return loans.freeze(loan);
  }

  function release(string: Ref, address: number): void {
    const loan = address === 0 ? undefined : loans.find(string, address);
    if (loan !== undefined) loans.end(loan);
  }

  return {
    NewString: jniFn("o:pi", (chars, length) => {
      if (length < 0) throw new JniMisuse(`negative length ${length}`);
      if (length > MAX_STRING_LENGTH)
        throw new NewException("java.lang.OutOfMemoryError", `a string of ${length} chars`);
      return strings.of(stringOfCodeUnits(new Uint16Array(guest.view(chars, 2 * length).slice().buffer)));
    }),
    NewStringUTF: jniFn("o:n", (text) => strings.ofNullable(text)),
    GetStringLength: jniFn("i:S", (string) => strings.length(string)),
    GetStringUTFLength: jniFn("i:S", (string) => utfLength(strings.text(string))),
    GetStringChars: jniFn("p:Sp", getChars),
    ReleaseStringChars: jniFn("v:op", release),
    GetStringUTFChars: jniFn("p:op", (string, isCopy) => {
      // Android answers NULL for NULL, unless CheckJNI is on.
      if (string === null && jni.checker === undefined) return 0;
      if (string?.c !== strings.stringClass) {
        throw new JniMisuse(string === null ? "jstring is NULL" : `jstring has wrong type: ${string.c.name}`);
      }
      const text = strings.text(string);
      const loan = loans.lend(string, utfLength(text) + 1, isCopy);
      writeUtf(text, loan.address, loan.size - 1);
      return loans.freeze(loan);
    }),
    ReleaseStringUTFChars: jniFn("v:op", release),
    GetStringRegion: jniFn("v:Siip", (string, start, length, to) => writeChars(region(string, start, length), to)),
    GetStringUTFRegion: jniFn("v:Siip", (string, start, length, to) => {
      const text = region(string, start, length);
      if (to !== 0 || length > 0) writeUtf(text, to, utfLength(text));
    }),
    GetStringCritical: jniFn("p:Sp", (string, isCopy) => {
      const address = getChars(string, isCopy);
      jni.env.criticalCount++;
      return address;
    }),
    ReleaseStringCritical: jniFn("v:Sp", (string, address) => {
      release(string, address);
      jni.env.leaveCritical();
    }),
  };
}
