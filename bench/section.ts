/** A part of the benchmark. It prints its own table. */
export interface Section {
  readonly name: string;
  /** The names of what it measures, by which the command line can choose among them. */
  readonly items: readonly string[];
  run(items: readonly string[]): void | Promise<void>;
  /** The command with which we run an item, for use under a profiler. */
  command?(item: string): readonly string[];
}
