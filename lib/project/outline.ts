import { once } from '../memo';

const FIRST_INDENT = /^ *(?=[^\s#])/m;
/** A key, quoted or not, and the rest of its line. Yarn 1 has no colon between them. */
const ENTRY = /^("[^"]*"|'[^']*'|[^\s:]+):? (.*)/;

interface Entry {
  value: string;
  /** The range of the lines below it. */
  start: number;
  end: number;
  outline?: Outline;
}

const unquoted = (text: string): string => (/^['"]/.test(text) && text.at(-1) === text[0] ? text.slice(1, -1) : text);

/**
 * A map that is nested by indentation: the part of YAML that lock files and catalogs use, and Yarn 1's own format.
 * Each level is split only when it is asked for, since a YAML parser takes several hundred milliseconds for a lock
 * file of 1 MB.
 */
export class Outline {
  constructor(
    private readonly body: string,
    /** What follows the key on its own line. */
    readonly value = '',
  ) {}

  get(...keys: string[]): Outline | undefined {
    return keys.reduce<Outline | undefined>((outline, key) => outline?.childOf(key), this);
  }

  keys(): string[] {
    return [...this.entries().keys()];
  }

  private readonly entries = once(() => {
    const indent = FIRST_INDENT.exec(this.body)?.[0] ?? '';
    const entries = new Map<string, Entry>();
    let last: Entry | undefined;
    for (const line of this.body.matchAll(new RegExp(`^${indent}([^\\s#].*)`, 'gm'))) {
      const text = line[1] ?? '';
      // Most keys have a map below them, and a lock file has thousands.
      const [, key = '', value = ''] = text.endsWith(':') ? ['', text.slice(0, -1)] : (ENTRY.exec(text) ?? []);
      if (last) last.end = line.index;
      last = { value, start: line.index + line[0].length, end: this.body.length };
      entries.set(unquoted(key), last);
    }
    return entries;
  });

  private childOf(key: string): Outline | undefined {
    const entry = this.entries().get(key);
    if (!entry) return undefined;
    const value = unquoted(entry.value.replace(/(?:^| )#.*/, '').trim());
    return (entry.outline ??= new Outline(this.body.slice(entry.start, entry.end), value));
  }
}
