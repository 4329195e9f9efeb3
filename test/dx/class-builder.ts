// Writes the class files that javac 17 will not: jsr and ret, Java 21's call sites, and broken ones.
import { BYTECODES, Operands } from "../../src/classfile/bytecodes.js";
import { encodeMutf8 } from "../../src/java/mutf8.js";

const u2 = (value: number) => [(value >> 8) & 0xff, value & 0xff];
const u4 = (value: number) => [...u2(value >> 16), ...u2(value)];
const list = (items: number[][]) => [...u2(items.length), ...items.flat()];

export interface MethodParts {
  flags?: number;
  /** Labels: from, to, handler; then the class caught, if any. */
  handlers?: string[][];
  /** Labels from and to; the name, the type and the slot. */
  locals?: [string, string, string, string, number][];
}

export class ClassBuilder {
  private readonly pool = new Map<string, { index: number; bytes: number[] }>();
  private readonly methods: number[][] = [];
  private readonly bootstraps: number[][] = [];

  constructor(
    readonly name: string,
    private readonly version = 49,
    private readonly superclass = "java/lang/Object",
  ) {}

  private entry(...bytes: number[]): number {
    if (!this.pool.has(bytes.join())) this.pool.set(bytes.join(), { index: this.pool.size + 1, bytes });
    return this.pool.get(bytes.join())!.index;
  }

  utf8 = (text: string) => this.entry(1, ...u2(encodeMutf8(text).length), ...encodeMutf8(text));
  int = (value: number) => this.entry(3, ...u4(value));
  type = (name: string) => this.entry(7, ...u2(this.utf8(name)));
  string = (text: string) => this.entry(8, ...u2(this.utf8(text)));
  methodType = (descriptor: string) => this.entry(16, ...u2(this.utf8(descriptor)));
  staticHandle = (method: string) => this.entry(15, 6, ...u2(this.member(method)));
  private nameAndType = (text: string) => this.entry(12, ...text.split(":").flatMap((part) => u2(this.utf8(part))));

  /** `java/lang/Math.abs:(I)I`. */
  member(text: string): number {
    const [owner, rest] = text.split(".");
    return this.entry(text.includes("(") ? 10 : 9, ...u2(this.type(owner)), ...u2(this.nameAndType(rest)));
  }

  /** A call site, or a computed constant if `nameAndType` has no parameters. */
  dynamic(nameAndType: string, bootstrap: string, ...args: number[]): number {
    this.bootstraps.push([...u2(this.staticHandle(bootstrap)), ...list(args.map(u2))]);
    const tag = nameAndType.includes("(") ? 18 : 17;
    return this.entry(tag, ...u2(this.bootstraps.length - 1), ...u2(this.nameAndType(nameAndType)));
  }

  private attribute(name: string, bytes: number[]): number[] {
    return [...u2(this.utf8(name)), ...u4(bytes.length), ...bytes];
  }

  private encode([name, ...operands]: string[], offset: number, labels: Map<string, number>): number[] {
    if (name === "wide")
      return [0xc4, this.encode(operands, 0, labels)[0], ...operands.slice(1).flatMap((n) => u2(+n))];
    const { value, operands: format } = BYTECODES.find((bytecode) => bytecode?.name === name)!;
    const [first = "", second] = operands;
    const target = (labels.get(first) ?? 0) - offset;
    if (format === Operands.Branch16 || format === Operands.Branch32) {
      return [value, ...(format === Operands.Branch16 ? u2 : u4)(target)];
    }
    if (format < Operands.Pool16 && format !== Operands.Short) return [value, ...operands.map((n) => +n & 0xff)];
    const index = /^-?\d+$/.test(first) ? +first : first.includes(".") ? this.member(first) : this.type(first);
    return [value, ...u2(index), ...(format === Operands.Pool16AndShort ? [0, 0] : second ? [+second] : [])];
  }

  /** `code` has instructions and `label:`s between commas and line ends. */
  method(nameAndType: string, code: string, { flags = 0x9, handlers = [], locals = [] }: MethodParts = {}): this {
    const statements = code.split(/[,\n]/).flatMap((text) => (text.trim() ? [text.trim().split(" ")] : []));
    const labels = new Map<string, number>();
    let bytes: number[] = [];
    for (let pass = 0; pass < 2; pass++) {
      bytes = [];
      for (const words of statements) {
        const isLabelled = words[0].endsWith(":");
        if (isLabelled) labels.set(words[0].slice(0, -1), bytes.length);
        if (words.length > +isLabelled) bytes.push(...this.encode(words.slice(+isLabelled), bytes.length, labels));
      }
    }
    const at = (label: string) => labels.get(label) ?? +label;
    const table = handlers.map(([from, to, handler, type]) =>
      [at(from), at(to), at(handler), type ? this.type(type) : 0].flatMap(u2),
    );
    const variables = locals.map(([from, to, name, type, slot]) =>
      [at(from), at(to) - at(from), this.utf8(name), this.utf8(type), slot].flatMap(u2),
    );
    const attributes = locals.length > 0 ? [this.attribute("LocalVariableTable", list(variables))] : [];
    const body = [...u2(16), ...u2(1000), ...u4(bytes.length), ...bytes, ...list(table), ...list(attributes)];
    const head = [flags, ...nameAndType.split(":").map(this.utf8)].flatMap(u2);
    this.methods.push([...head, ...list([this.attribute("Code", body)])]);
    return this;
  }

  bytes(): Uint8Array {
    const attributes = this.bootstraps.length > 0 ? [this.attribute("BootstrapMethods", list(this.bootstraps))] : [];
    const head = [0x21, this.type(this.name), this.type(this.superclass), 0, 0].flatMap(u2);
    const pool = [...this.pool.values()].flatMap(({ bytes }) => bytes);
    const version = [...u4(0xcafebabe), ...u4(this.version), ...u2(this.pool.size + 1)];
    return Uint8Array.from([...version, ...pool, ...head, ...list(this.methods), ...list(attributes)]);
  }
}
