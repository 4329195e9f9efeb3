// The body of a random Java method. Every loop is counted and every jump is conditional, so that it always ends and
// javac finds nothing unreachable.
import type { Random } from "../fuzz/mutate.js";
import { ARRAY_LENGTH, TYPES, type Expressions, type Type } from "./expressions.js";

const EXCEPTIONS = [
  "ArithmeticException",
  "IndexOutOfBoundsException",
  "NullPointerException",
  "ClassCastException",
  "Fault",
];
const MAX_DEPTH = 4;
const MAX_NESTED_LOOPS = 2;

export class Statements {
  private names = 0;
  private depth = 0;
  private readonly loops: string[] = [];
  /** javac copies a finally block to every way out, so those inside one are kept simple. */
  private inFinally = false;

  constructor(
    private readonly random: Random,
    private readonly expressions: Expressions,
    private readonly returns: Type,
    /** How many more statements may be written. */
    private budget: number,
  ) {}

  private value(type: Type): string {
    return this.expressions.of(type, 1 + this.random.below(3));
  }

  declaration(depth = 2): string {
    const type = this.random.pick(TYPES);
    const name = `v${this.names++}`;
    const text = `${type} ${name} = ${this.expressions.of(type, this.random.below(depth + 1) - 1)};`;
    this.expressions.variables.push({ name, type });
    return text;
  }

  /** Statements until the budget is spent. */
  all(): string {
    const lines: string[] = [];
    while (this.budget > 0) lines.push(this.guarded(this.statement()));
    return lines.join("\n");
  }

  /** Most exceptions are caught soon, or little of a method would run. */
  private guarded(statement: string): string {
    const isDeclaration = /^\w+ v\d+ =/.test(statement);
    return isDeclaration || this.random.below(4) === 0
      ? statement
      : `try { ${statement} } catch (RuntimeException e) { note(e); }`;
  }

  private block(): string {
    const { variables } = this.expressions;
    const scope = variables.length;
    this.depth++;
    const lines = Array.from({ length: 1 + this.random.below(this.inFinally ? 2 : 3) }, () => this.statement());
    this.depth--;
    variables.length = scope;
    return `{\n${lines.join("\n")}\n}`;
  }

  private statement(): string {
    const { random } = this;
    if (--this.budget <= 0 || this.depth >= MAX_DEPTH || this.inFinally || random.below(2) === 0) return this.simple();
    switch (random.below(8)) {
      case 0:
      case 1:
        return `if (${this.value("boolean")}) ${this.block()}${random.below(2) ? ` else ${this.block()}` : ""}`;
      case 2:
      case 3:
        return this.loops.length < MAX_NESTED_LOOPS ? this.loop() : this.simple();
      case 4:
        return this.switchStatement();
      case 5:
        return `synchronized (${random.pick(["this", "ints", "Fault.class", "this", "object"])}) ${this.block()}`;
      default:
        return this.tryStatement();
    }
  }

  private simple(): string {
    const { random, expressions } = this;
    const type = random.pick(TYPES);
    switch (random.below(16)) {
      case 0:
      case 1:
        return this.declaration();
      case 2:
      case 3:
        return `note(${this.value(type)});`;
      case 4:
        return `if (${this.value("boolean")} && ${this.value("boolean")}) ${this.jump()}`;
      case 5: {
        const text = `"s" + ${expressions.of("int", 1)} + ${expressions.of(random.pick(["char", "long", "boolean", "byte"]), 0)}`;
        return `object = ${random.pick(["null", "this", "ints", text, `Long.valueOf(${this.value("long")})`])};`;
      }
      case 6:
        return `note(${random.pick(["((String) object).hashCode()", "((Number) object).intValue()", "((int[]) object).length"])});`;
      case 7: {
        const element = (): string => (random.below(8) ? expressions.literal(type) : expressions.of(type, 1));
        return `${type}s = new ${type}[] { ${Array.from({ length: ARRAY_LENGTH }, element).join(", ")} };`;
      }
      default:
        return `${expressions.assignment(type, 1 + random.below(3))};`;
    }
  }

  private jump(): string {
    const { random, loops } = this;
    if (loops.length > 0 && random.below(4) > 0) return `${random.pick(["break", "continue"])} ${random.pick(loops)};`;
    return random.below(3) === 0 ? `return ${this.value(this.returns)};` : "throw new Fault();";
  }

  private loop(): string {
    const { random } = this;
    const label = `l${this.names++}`;
    const counter = `i${label}`;
    const count = 1 + random.below(6);
    const condition = this.value("boolean");
    this.loops.push(label);
    const body = `{ note(${counter}); ${this.block()} }`;
    this.loops.pop();
    return random.pick([
      `${label}: for (int ${counter} = 0; ${counter} < ${count}; ${counter}++) ${body}`,
      `${label}: for (long ${counter} : longs) ${body}`,
      `{ int ${counter} = ${count}; ${label}: while (${counter}-- > 0 && (${condition} || ${counter} > 1)) ${body} }`,
      `{ byte ${counter} = 0; ${label}: do ${body} while (++${counter} < ${count}); }`,
    ]);
  }

  private switchStatement(): string {
    const { random } = this;
    const stride = random.pick([1, 1, 3, 1000, 0x10000000]);
    const first = random.pick([0, -2, 0x7ffffffa]);
    const selector = `(${this.value("int")} & 7) * ${stride} + ${first}`;
    const keys = [0, 1, 2, 3, 4, 5, 6]
      .filter(() => random.below(2) === 0)
      .map((n) => `case ${(n * stride + first) | 0}:`);
    if (random.below(2) === 0) keys.splice(random.below(keys.length + 1), 0, "default:");
    const arms = keys.map((key) => `${key} ${random.below(5) ? this.block() : ""} ${random.below(3) ? "break;" : ""}`);
    return `switch (${selector}) {\n${arms.join("\n")}\n}`;
  }

  private tryStatement(): string {
    const { random } = this;
    let text = `try ${this.block()}`;
    const caught = EXCEPTIONS.filter(() => random.below(4) === 0);
    if (random.below(4) === 0) caught.push("RuntimeException");
    for (const type of caught) {
      const name = `e${this.names++}`;
      text += ` catch (${type} ${name}) { ${random.below(2) ? `note(${name});` : ""} ${this.block()} }`;
    }
    if (caught.length > 0 && random.below(2) === 0) return text;
    this.inFinally = true;
    text += ` finally ${this.block()}`;
    this.inFinally = false;
    return text;
  }
}
