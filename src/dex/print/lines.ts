import { InputError } from "../../java/input-error.js";

/** One long string used many times could make a small class's text outgrow memory. */
const MAX_LENGTH = 2 ** 27;
const INDENT = "    ";

/** Indented text in the making. */
export class Lines {
  private readonly lines: string[] = [];
  private length: number = 0;
  private indent: string = "";

  /** Throws if the text could not take this much more. */
  private expect(length: number): void {
    if (this.length + length > MAX_LENGTH) throw new InputError(`its text is longer than ${MAX_LENGTH} characters`);
  }

  add(line: string): void {
    this.expect(line.length);
    this.length += this.indent.length + line.length;
    this.lines.push(this.indent + line);
  }

  /** Adds to the last line. */
  append(text: string): void {
    this.expect(text.length);
    this.length += text.length;
    this.lines[this.lines.length - 1] += text;
  }

  blank(): void {
    this.lines.push("");
  }

  indented(write: () => void): void {
    const outer = this.indent;
    this.indent += INDENT;
    write();
    this.indent = outer;
  }

  text(): string {
    return `${this.lines.join("\n")}\n`;
  }
}
