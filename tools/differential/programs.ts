// Whole random programs. A seed always gives the same one, and a program folds all that it computes into one number.
import { Random } from "../fuzz/mutate.js";
import { ARRAY_LENGTH, Expressions, TYPES, type Signature } from "./expressions.js";
import { Statements } from "./statements.js";

const DISTINCT_TYPES = [...new Set(TYPES)];

/** What every program extends. Floating-point values are noted by their canonical bits, since NaNs may differ. */
export const BASE_SOURCE = `abstract class Base {
  static class Fault extends RuntimeException {}
  long sum;
  Base other;
${DISTINCT_TYPES.map(
  (type) => `  static ${type} ${type}Static; ${type} ${type}Field;
  ${type}[] ${type}s = new ${type}[${ARRAY_LENGTH}]; ${type}[][] ${type}Grid = new ${type}[2][${ARRAY_LENGTH}];`,
).join("\n")}
  void note(long value) { sum = (sum ^ value) * 0x100000001b3L + (sum >>> 29); }
  void note(double value) { note(Double.doubleToLongBits(value)); }
  void note(boolean value) { note(value ? 3 : 5); }
  void note(RuntimeException e) { note(e.getClass().getName().length()); }
  abstract void step(int round);

  long run() {
${DISTINCT_TYPES.map((type) => `    ${type}Static = ${type}Field;`).join("\n")}
    for (int round = 0; round < 4; round++) {
      try { step(round); } catch (RuntimeException e) { note(e); }
      note(Thread.holdsLock(this) || Thread.holdsLock(Fault.class));
      other = this;
${DISTINCT_TYPES.map(
  (type) => `      note(${type}Static); note(${type}Field);
      for (int i = 0; i < ${ARRAY_LENGTH}; i++) { note(${type}s[i]); note(${type}Grid[i & 1][i]); }`,
).join("\n")}
    }
    return sum;
  }

  /** Runs the programs from one seed up to another. */
  public static void main(String[] args) throws Exception {
    for (int seed = Integer.parseInt(args[0]); seed < Integer.parseInt(args[1]); seed++) {
      String result;
      try { result = "" + ((Base) Class.forName("P" + seed).newInstance()).run(); } catch (Error e) { result = e.toString(); }
      System.out.println(seed + " " + result);
    }
  }
}
`;

function method(random: Random, signature: Signature, callees: readonly Signature[], locals: number): string {
  const expressions = new Expressions(random, callees, 3);
  const { variables } = expressions;
  signature.parameters.forEach((type, i) => variables.push({ name: `p${i}`, type }));
  const parameters = variables.map(({ type, name }) => `${type} ${name}`).join(", ");
  const statements = new Statements(random, expressions, signature.returns, 8 + random.below(24));
  const declarations = Array.from({ length: locals }, () => statements.declaration(1));
  const body = statements.all();
  // Reading them at the end keeps them live throughout.
  const notes = variables.filter(() => random.below(8) > 0).map(({ name }) => `note(${name});`);
  const modifiers = random.pick(["", "private ", "synchronized ", "final "]);
  return `${modifiers}${signature.returns} ${signature.name}(${parameters}) {
Object object = ${random.pick(["this", '"text"', "null"])};
${[...declarations, body, notes.join(" ")].join("\n")}
return ${expressions.of(signature.returns, 2)};
}`;
}

export function programSource(seed: number): string {
  const random = new Random(Math.imul(seed + 1, 0x632be5ab));
  const signatures: Signature[] = [];
  const methods = Array.from({ length: 1 + random.below(3) }, (_, i) => {
    const parameters = Array.from({ length: random.pick([0, 1, 2, 3, 5, 9, 20]) }, () => random.pick(TYPES));
    const signature = { name: `m${i}`, parameters, returns: random.pick(TYPES) };
    // Past 16 registers, and past 256.
    const locals = random.below(12) === 0 ? 200 + random.below(200) : random.pick([1, 2, 4, 8, 16, 30]);
    const text = method(random, signature, [...signatures], locals);
    signatures.push(signature);
    return text;
  });
  const expressions = new Expressions(random, [], 0);
  expressions.variables.push({ name: "round", type: "int" });
  const calls = signatures.map(
    (each) => `try { note(${expressions.call(each)}); } catch (RuntimeException e) { note(e); }`,
  );
  return `class P${seed} extends Base {
${methods.join("\n")}
void step(int round) {
Object object = null;
intField += round; longStatic -= round; floatField += round; doubles[round] = round;
${calls.join("\n")}
}
}
`;
}
