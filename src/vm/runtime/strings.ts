// java.lang.String is the class library's own: Latin-1 or little-endian UTF-16 in a byte[].
import { stringOfCodeUnits } from "../../java/mutf8.js";
import type { Vm } from "../vm.js";
import type { JavaClass } from "./java-class.js";
import type { Slots } from "./layout.js";
import { setBytes, type JavaString } from "./string-layout.js";
import type { JavaObject, Ref } from "./values.js";

const enum Coder {
  Latin1,
  Utf16,
}

export class Strings {
  readonly stringClass: JavaClass;
  /** The key of String's `coder` field. */
  readonly coderKey: string;
  /** Interned strings that code or the VM may refer to. */
  readonly permanent = new Map<string, JavaObject>();
  /** Those that only `String.intern` has seen. They last while they are reachable. */
  private readonly offered = new Map<string, JavaObject>();

  constructor(private readonly vm: Vm) {
    this.stringClass = vm.boot.load("Ljava/lang/String;");
    this.coderKey = this.stringClass.field("coder").key;
  }

  /** A new String. */
  of(text: string): JavaObject {
    const { length } = text;
    const coder = /[^\0-\xff]/.test(text) ? Coder.Utf16 : Coder.Latin1;
    const bytes = this.vm.arrays.newBytes(length << coder);
    const { d, o } = bytes;
    if (coder === Coder.Latin1) {
      for (let i = 0; i < length; i++) d[o + i] = text.charCodeAt(i);
    } else {
      for (let i = 0; i < length; i++) {
        d[o + 2 * i] = text.charCodeAt(i);
        d[o + 2 * i + 1] = text.charCodeAt(i) >> 8;
      }
    }
    const string = this.stringClass.allocate();
    setBytes(string as JavaString, bytes);
    (string as unknown as Slots)[this.coderKey] = coder;
    return string;
  }

  ofNullable(text: string | null | undefined): Ref {
    return text === null || text === undefined ? null : this.of(text);
  }

  /** The characters of a String. */
  text(string: JavaObject): string {
    const { d, o, n } = string as JavaString;
    const bytes = new Uint8Array(d.buffer, d.byteOffset + o, n);
    if ((string as unknown as Slots)[this.coderKey] === Coder.Latin1) return stringOfCodeUnits(bytes);
    return stringOfCodeUnits(new Uint16Array(bytes.slice().buffer));
  }

  length(string: JavaObject): number {
    return (string as JavaString).n >> ((string as unknown as Slots)[this.coderKey] as Coder);
  }

  nullableText(string: Ref): string | null {
    return string === null ? null : this.text(string);
  }

  /** The one interned String with these characters. If there is none yet it is `candidate`, or a new one. */
  intern(text: string, candidate?: JavaObject): JavaObject {
    let string = this.permanent.get(text);
    if (string === undefined) {
      string = this.offered.get(text) ?? candidate ?? this.of(text);
      (candidate === undefined ? this.permanent : this.offered).set(text, string);
      // The heap's checks are due by ticks.
      this.vm.state.spend(text.length);
    }
    return string;
  }

  get internedCount(): number {
    return this.permanent.size + this.offered.size;
  }

  sweep(isLive: (string: JavaObject) => boolean): void {
    for (const [text, string] of this.offered) if (!isLive(string)) this.offered.delete(text);
  }
}
