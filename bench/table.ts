// Prints a Markdown table row by row, since rows take seconds to come.

const NAME_WIDTH = 20;
const MIN_WIDTH = 8;

/** Prints the heading, and returns the function that prints a row. */
export function startTable(title: string, columns: readonly string[]): (...cells: string[]) => void {
  const widths = columns.map((column, i) => Math.max(column.length, i === 0 ? NAME_WIDTH : MIN_WIDTH));
  const print = (...cells: string[]): void => {
    const padded = widths.map((width, i) => (i === 0 ? cells[i].padEnd(width) : (cells[i] ?? "").padStart(width)));
    console.log(`| ${padded.join(" | ")} |`);
  };
  console.log(`\n## ${title}\n`);
  print(...columns);
  print(...widths.map((width, i) => "-".repeat(width - 1) + (i === 0 ? "-" : ":")));
  return print;
}

export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;
