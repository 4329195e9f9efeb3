// Lets compiled code call natives. Each native gets a function of its own, so that V8 can inline through it.
import { FRAME_WORDS } from "../runtime/frame.js";
import type { Entry, Method } from "../runtime/method.js";
import type { Native } from "../runtime/native.js";
import { highOfLong, longOfWords, lowOfLong } from "../runtime/values.js";
import type { Vm } from "../vm.js";
import { evaluate, newFunctionName } from "./unit.js";

/** Statements that return a plain native's result `r` as compiled code does. */
function returning(letter: string): string {
  if (letter === "J") return "S.high=highOfLong(r);return lowOfLong(r)";
  return letter === "V" ? "return 0" : "LFD".includes(letter) ? "return r" : "return r|0";
}

/** `otherwise` runs the routine or the method's own code. */
export function nativeAdapter(
  vm: Vm,
  method: Method,
  { fast, forward, relay, plain }: Native,
  otherwise: Entry,
): Entry {
  const words: string[] = [];
  const values = Array.from(method.argumentLetters, (letter, i) => {
    words.push(...(letter === "J" ? [`a${i}`, `h${i}`] : [`a${i}`]));
    return letter === "J" ? `longOfWords(a${i},h${i})` : `a${i}`;
  }).join();
  const parameters = ["d", ...words].join();
  let code = fast === undefined ? "" : `if((r=fast(${words.join()}))!==undefined)return r;`;
  if (forward !== undefined) {
    code += `if((r=forward(${words.slice(0, 2).join()}))!==undefined)`;
    code += `return(r.entry??jit.linkTo(r).call)(${["d", ...words.slice(1)].join()});`;
  }
  if (relay !== undefined) {
    const passed = Array.from(relay.target.argumentLetters, (_, i) => `r[${i}]`);
    code += `r=relay.before(${words.join()});r=link.call(${[`d-${FRAME_WORDS}`, ...passed].join()});`;
    code += `if(S.pending!==0)return executor.suspendRelay(method,relay);`;
    code += `try{r=relay.after(r)}catch(e){return executor.failNested(method,e,d)}${returning(method.returns)}`;
  } else if (plain === undefined) {
    code += `return(compilation.code??otherwise)(${parameters})`;
  } else {
    code += `try{r=plain(${values})}catch(e){return executor.recoverNested(method,e,[${values}],d)}`;
    code += returning(method.returns);
  }
  const { executor, jit, state: S } = vm;
  const { compilation } = method;
  const scope = {
    fast,
    forward,
    relay,
    link: relay && jit?.linkTo(relay.target),
    plain,
    otherwise,
    method,
    compilation,
    executor,
    jit,
    S,
    longOfWords,
    lowOfLong,
    highOfLong,
  };
  return evaluate(`function ${newFunctionName()}(${parameters}){var r;${code}}`, new Map(Object.entries(scope)));
}
