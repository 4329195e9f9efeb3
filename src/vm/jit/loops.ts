// Writes loops in the shape that V8 optimises best. At each turn it forgets which shapes it has checked and what it has
// loaded, so a small loop that runs long does several turns in one. It hoists the loads that can never change by
// peeling the first turn, and will not peel a loop that contains code which has never run. Exits have rarely run, so
// they are moved to just after the loop.

/** Spends the ticks of so many turns, and leaves when the time slice is over. */
export interface Poll {
  readonly statement: (turns: number) => string;
  /** Whether the loop has made many turns for each time that it was entered. */
  readonly runsLong: boolean;
}

/** A statement that Unit.exit has made. */
const EXIT = /return[ +]X\((\d+),[^;]*;/g;
/** V8 does not peel a large loop anyway. */
const MAX_EXITS = 60;
const MAX_TURNS = 4;
/** In characters. */
const MAX_UNROLLED = 1500;

/**
 * Puts a function's statements, if they loop, in a loop that never turns. V8 may keep a second optimised form of a
 * function, entered in the middle of a loop, and drops it only on deoptimising within a loop. Otherwise every later call
 * would enter that slower form, and the function would never look hot enough to be optimised again.
 */
export const inOuterLoop = (statements: string): string =>
  statements.includes("for(") ? `for(;;)if(S){${statements}}` : statements;

/** `turn` is a statement, which ends normally to go round again. */
export function loopStatement(turn: string, poll: Poll | undefined): string {
  const plain = `for(;;){\n${turn}${poll?.statement(1) ?? ""}}`;
  // Only innermost loops are peeled, and a call makes V8 forget all that it had loaded.
  if (poll === undefined || turn.includes("S.pending") || turn.includes("for(")) return plain;
  const exits = new Map<string, string>();
  const moveExits = (code: string): string =>
    code.replace(EXIT, (statement, index: string) => {
      exits.set(`x${index}`, statement);
      return `break x${index};`;
    });
  const bare = moveExits(turn);
  if (exits.size > MAX_EXITS) return plain;
  const turns = poll.runsLong ? Math.max(1, Math.min(MAX_TURNS, Math.floor(MAX_UNROLLED / bare.length))) : 1;
  let code = `for(;;){\n${bare.repeat(turns)}${moveExits(poll.statement(turns))}}`;
  for (const [label, statement] of exits) code = `${label}:{${code}}${statement}`;
  return code;
}
