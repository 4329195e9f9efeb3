// Makes the interpreter's function for an arithmetic opcode from its rule, when the opcode is first met.
import { Operand, type Opcode } from "../../dex/opcodes.js";
import { ARITHMETIC_SCOPE, RULES } from "../arithmetic/rules.js";
import { bitsOfFloat, doubleOfBits, floatOfBits, highOfDouble, lowOfDouble, type Word } from "../runtime/values.js";

/** `y` is the second source register, or the literal if the opcode has one. */
export type ArithmeticStep = (registers: Word[], dest: number, x: number, y: number) => void;

const SCOPE = { ...ARITHMETIC_SCOPE, bitsOfFloat, floatOfBits, doubleOfBits, lowOfDouble, highOfDouble };
const steps = new Map<Opcode, ArithmeticStep>();

function load(type: Operand | undefined, name: string, register: string): string {
  switch (type) {
    case undefined:
      return `${name}=${register}`;
    case Operand.Float:
      return `${name}=s.floatOfBits(v[${register}])`;
    case Operand.Double:
      return `${name}=s.doubleOfBits(v[${register}],v[${register}+1])`;
    case Operand.Long:
      return `${name}=v[${register}]|0,${name}h=v[${register}+1]|0`;
    default:
      return `${name}=v[${register}]|0`;
  }
}

function store(type: Operand, high: string): string {
  switch (type) {
    case Operand.Float:
      return "v[d]=s.bitsOfFloat(r)";
    case Operand.Double:
      return "v[d]=s.lowOfDouble(r);v[d+1]=s.highOfDouble(r)";
    case Operand.Long:
      return `v[d]=r;v[d+1]=${high}`;
    default:
      return "v[d]=r";
  }
}

export function arithmeticStep(opcode: Opcode): ArithmeticStep {
  let step = steps.get(opcode);
  if (step === undefined) {
    const result = RULES[opcode.operation]({ a: "a", ah: "ah", b: "b", bh: "bh" });
    const [low, high] = typeof result === "string" ? [result, ""] : result;
    const source =
      `const {${Object.keys(ARITHMETIC_SCOPE).join()}}=s;return (function(v,d,x,y){` +
      `const ${load(opcode.reads[0], "a", "x")},${load(opcode.reads.at(1), "b", "y")},r=${low};` +
      `${store(opcode.writes, high)}})`;
    step = (new Function("s", source) as (scope: typeof SCOPE) => ArithmeticStep)(SCOPE);
    steps.set(opcode, step);
  }
  return step;
}
