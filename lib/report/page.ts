import { commandLine, type Shell } from '../text/shell-words';
import { type Colour, painted, printable, type Stream, widthOf } from './terminal';

/** The shell that a printed command will be pasted into. */
export function userShell({ platform, env }: Pick<NodeJS.Process, 'platform' | 'env'> = process): Shell {
  if (platform !== 'win32' || env.MSYSTEM || env.SHELL) return 'posix';
  // Windows sets this variable for every process, and PowerShell adds the user's own folder to it.
  return /[\\/]Documents[\\/]|[\\/]PowerShell[\\/]\d/i.test(env.PSModulePath ?? '') ? 'powershell' : 'cmd';
}

interface Layout {
  indent?: number;
  /** Opens the first line, and the others hang below its end. */
  label?: string;
  colour?: Colour;
}

/** Text for people: prose is wrapped, and commands and paths never are. */
export class Page {
  readonly width: number;
  private readonly lines: string[] = [];

  constructor(
    private readonly stream: Stream,
    widest = Infinity,
  ) {
    this.width = Math.min(widthOf(stream), widest);
  }

  prose(text: string, { indent = 0, label = '', colour }: Layout = {}): void {
    const margin = ' '.repeat(indent + label.length);
    const [first = '', ...others] = wrapped(printable(text), Math.max(this.width - margin.length, 20));
    this.lines.push(' '.repeat(indent) + this.painted(label, colour) + first, ...others.map((line) => margin + line));
  }

  /** The colour goes to the label, or to the text if there is none. */
  line(text: string, { indent = 0, label = '', colour }: Layout = {}): void {
    const shown = label ? this.painted(label, colour) + printable(text) : this.painted(printable(text), colour);
    this.lines.push(shown && ' '.repeat(indent) + shown);
  }

  command(words: readonly string[], indent = 2): void {
    this.line(commandLine(words, userShell()), { indent });
  }

  /** One blank line, however many are asked for. */
  gap(): void {
    if (this.lines.length > 0 && this.lines.at(-1) !== '') this.lines.push('');
  }

  private painted(text: string, colour?: Colour): string {
    return colour ? painted(this.stream, colour, text.trimEnd()) + text.slice(text.trimEnd().length) : text;
  }

  toString(): string {
    return this.lines.length === 0 ? '' : `${this.lines.join('\n').trimEnd()}\n`;
  }
}

/** Code in backticks stays on one line where it can. */
function wrapped(text: string, width: number): string[] {
  const words = (text.match(/(?:`[^`]{0,60}`|[^ ])+/g) ?? []).flatMap((word) =>
    word.length > width ? word.split(' ') : word,
  );
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
