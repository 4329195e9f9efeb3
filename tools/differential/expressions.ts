// Random Java expressions. They may throw and may assign, since both make the order of evaluation show.
import type { Random } from "../fuzz/mutate.js";

export const NUMERIC_TYPES = ["int", "int", "int", "long", "long", "float", "double", "byte", "short", "char"] as const;
export type NumericType = (typeof NUMERIC_TYPES)[number];
export type Type = NumericType | "boolean";
export const TYPES: readonly Type[] = [...NUMERIC_TYPES, "boolean"];
export const ARRAY_LENGTH = 8;

export interface Variable {
  readonly name: string;
  readonly type: Type;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Type[];
  readonly returns: Type;
}

const INTS =
  "0 0 1 -1 2 7 -8 8 31 32 33 63 64 127 128 -128 -129 255 32767 32768 -32768 -32769 65535 65536 0x7fffffff 0x80000000";
const LONGS =
  "0L 1L -1L 32767L 0x7fffffffL 0x80000000L 0xffffffffL 0x100000000L 0x7fffffffffffffffL 0x8000000000000000L 0x1234000000000000L";
const REALS =
  "0.0 -0.0 1.0 2.0 -1.5 0.1 1e10 -3e9 1e19 3e38 1e-44 (0.0/0) (1.0/0) (-1.0/0) 16777217.0 9007199254740993.0";
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

export const isIntegral = (type: Type): boolean => !["float", "double", "boolean"].includes(type);

export class Expressions {
  /** The locals in scope, and the fields. */
  readonly variables: Variable[] = [];

  constructor(
    private readonly random: Random,
    /** What may be called. There is no recursion, so every program ends. */
    private readonly callees: readonly Signature[],
    /** How many more calls the method may make. */
    public calls: number,
  ) {}

  literal(type: Type): string {
    const { random } = this;
    const from = (list: string): string => random.pick(list.split(" "));
    if (type === "boolean") return from("true false");
    if (!isIntegral(type)) return `((${type}) ${random.below(3) ? from(REALS) : `${random.below(9999) / 16}`})`;
    if (type === "long")
      return `(${random.below(3) ? from(LONGS) : `${random.below(2 ** 31)}${random.below(1e9)}L`.replace(/^0+\B/, "")})`;
    return `((${type}) ${random.below(3) ? from(INTS) : random.below(2 ** (1 + random.below(31)))})`;
  }

  /** Something of this type that can be assigned. */
  place(type: Type, depth: number): string {
    const { random } = this;
    const choice = random.below(12);
    const candidates = this.variables.filter((variable) => variable.type === type);
    if (choice > 3 && candidates.length > 0) return random.pick(candidates).name;
    if (choice === 0) return `${random.below(16) ? "this" : "other"}.${type}Field`;
    if (choice === 1) return `${type}Static`;
    // Now and then the index is out of bounds.
    const mask = random.below(12) ? ARRAY_LENGTH - 1 : ARRAY_LENGTH + 1;
    const array = random.below(4) ? `${type}s` : `${type}Grid[${this.of("int", 0)} & 1]`;
    return `${array}[${this.of("int", depth - 1)} & ${mask}]`;
  }

  assignment(type: Type, depth: number): string {
    const { random } = this;
    const place = this.place(type, depth);
    if (random.below(3) === 0) return `${place} = ${this.of(type, depth - 1)}`;
    if (type === "boolean") return `${place} ${random.pick(["&", "|", "^"])}= ${this.of(type, depth - 1)}`;
    if (random.below(4) === 0) return random.pick([`${place}++`, `${place}--`, `++${place}`, `--${place}`]);
    const [operator, operand] = this.operation(type, depth);
    return `${place} ${operator}= ${operand}`;
  }

  private operation(type: NumericType, depth: number): [operator: string, operand: string] {
    const { random } = this;
    const operator = random.pick((isIntegral(type) ? "+ - * / % & | ^ << >> >>> + - ^" : "+ - * / %").split(" "));
    const operand = random.below(3) ? this.of(type, depth - 1) : this.literal(type);
    const divides = isIntegral(type) && "/%".includes(operator);
    return [operator, divides && random.below(6) ? `(${operand} | 1)` : operand];
  }

  of(type: Type, depth: number): string {
    const { random } = this;
    if (depth < 0) return this.literal(type);
    if (depth === 0) return random.below(4) ? this.place(type, 0) : this.literal(type);
    const callable = this.calls > 0 ? this.callees.filter(({ returns }) => returns === type) : [];
    switch (random.below(12)) {
      case 0:
        return `(${this.of("boolean", depth - 1)} ? ${this.of(type, depth - 1)} : ${this.of(type, depth - 1)})`;
      case 1:
        return `(${this.assignment(type, depth)})`;
      case 2:
        return callable.length > 0 ? this.call(random.pick(callable)) : this.of(type, 0);
      case 3:
        return this.of(type, 0);
      default:
        return type === "boolean" ? this.condition(depth) : `((${type}) (${this.arithmetic(type, depth)}))`;
    }
  }

  call({ name, parameters }: Signature): string {
    this.calls--;
    return `${name}(${parameters.map((type) => this.of(type, this.random.below(2))).join(", ")})`;
  }

  private arithmetic(type: NumericType, depth: number): string {
    const { random } = this;
    const choice = random.below(8);
    if (choice === 0) return `${isIntegral(type) ? random.pick(["-", "~"]) : "-"} ${this.of(type, depth - 1)}`;
    if (choice <= 2) return this.of(random.pick(NUMERIC_TYPES), depth - 1);
    const left = random.below(6) ? this.of(type, depth - 1) : this.literal(type);
    return [left, ...this.operation(type, depth)].join(" ");
  }

  private condition(depth: number): string {
    const { random } = this;
    const type = random.pick(NUMERIC_TYPES);
    switch (random.below(8)) {
      case 0:
        return `!${this.of("boolean", depth - 1)}`;
      case 1:
      case 2:
        return `(${this.of("boolean", depth - 1)} ${random.pick(["&&", "||", "^"])} ${this.of("boolean", depth - 1)})`;
      case 3:
        return `(object ${random.pick(["instanceof String", "instanceof Number", "== null", "!= this"])})`;
      default:
        return `(${this.of(type, depth - 1)} ${random.pick(COMPARISONS)} ${this.of(type, random.below(depth + 1) - 1)})`;
    }
  }
}
