import { countWhile, matchAt } from './scan';

const MARGIN = /[^\S\r\n]*/y;
const LINE_END = /[^\S\r\n]*(?:\r\n?|\n)/y;

/** The lines of a text. Lookups use an index of line starts, so they stay fast on very long lines. */
export class Lines {
  readonly starts: number[];

  constructor(private readonly text: string) {
    this.starts = [text.startsWith('\uFEFF') ? 1 : 0];
    for (const end of text.matchAll(/\r\n?|\n/g)) this.starts.push(end.index + end[0].length);
  }

  /** Line and column, both from 1. */
  position(offset: number): { line: number; column: number } {
    const line = this.lineOf(offset);
    return { line, column: Math.max(offset - this.startOf(offset), 0) + 1 };
  }

  lineOf(offset: number): number {
    return countWhile(this.starts, (start) => start <= offset) || 1;
  }

  startOf(offset: number): number {
    return this.starts[this.lineOf(offset) - 1] ?? 0;
  }

  indentAt(offset: number): string {
    return matchAt(MARGIN, this.text, this.startOf(offset)) ?? '';
  }

  opensLine(offset: number): boolean {
    return this.startOf(offset) + this.indentAt(offset).length >= offset;
  }

  /** Where the next line starts, if only white space lies between. */
  nextLineAfter(offset: number): number | undefined {
    const rest = matchAt(LINE_END, this.text, offset);
    return rest === undefined ? undefined : offset + rest.length;
  }

  /** The line end in use at `offset`; in a file that mixes them, that of its own line. */
  endingAt(offset: number): string {
    const next = this.starts[Math.min(this.lineOf(offset), this.starts.length - 1)] ?? 0;
    if (this.text[next - 1] === '\r') return '\r';
    return this.text[next - 2] === '\r' && this.text[next - 1] === '\n' ? '\r\n' : '\n';
  }
}
