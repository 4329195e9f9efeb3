// V8 moves invariant loads and checks out of a loop by peeling its first turn, and will not peel a loop that contains
// code which has never run. Exits have rarely run, so they are moved to just after the loop.

/** A statement that Unit.exit has made. */
const EXIT = /return[ +]X\((\d+),[^;]*;/g;
/** V8 does not peel a large loop anyway. */
const MAX_EXITS = 60;

/** `loop` is a `for(;;)` statement, which control leaves only by jumping. */
export function withExitsAfter(loop: string): string {
  // Only innermost loops are peeled, and a call makes V8 forget all that it had loaded.
  if (loop.includes("S.pending") || loop.lastIndexOf(":for(") !== loop.indexOf(":for(")) return loop;
  const exits: [label: string, statement: string][] = [];
  const inner = loop.replace(EXIT, (statement, index: string) => {
    exits.push([`x${index}`, statement]);
    return `break x${index};`;
  });
  if (exits.length > MAX_EXITS) return loop;
  return exits.reduce((code, [label, statement]) => `${label}:{${code}}${statement}`, inner);
}
