/**
 * Learns which calls are worth replacing by a copy of the callee: the hot ones, direct or not, to a short leaf or a PLT
 * entry. A sample is a time slice that happens to end at the start of such a callee.
 */

export class CallProfile {
  /** The callee that was sampled first, by return address. */
  readonly callees = new Map<number, number>();
  /** By the start of the calling region. */
  private readonly callers = new Map<number, { samples: number; rounds: number; hasNews: boolean }>();

  /**
   * Returns whether it is time to translate the caller again. That costs in proportion to its size, so it takes a sample
   * for each instruction, and four times as many each time.
   */
  sample(caller: { start: number; instructions: number }, returnAddress: number, callee: number): boolean {
    const record = this.callers.get(caller.start) ?? { samples: 0, rounds: 0, hasNews: false };
    this.callers.set(caller.start, record);
    if (!this.callees.has(returnAddress)) {
      this.callees.set(returnAddress, callee);
      record.hasNews = true;
    }
    if (!record.hasNews || ++record.samples < caller.instructions * 4 ** record.rounds) return false;
    record.rounds++;
    record.hasNews = false;
    return true;
  }
}
