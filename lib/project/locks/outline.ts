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

const unquoted = (text: string): string =>
  (text[0] === "'" || text[0] === '"') && text.endsWith(text[0]) ? text.slice(1, -1) : text;

/**
 * A map that is nested by indentation: the part of YAML that lock files use, and Yarn 1's own format.
 * Each level is split only when it is asked for, since a YAML parser takes several hundred milliseconds for a lock
 * file of 1 MB.
 */
export class Outline {
  private split?: Map<string, Entry>;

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

  private entries(): Map<string, Entry> {
    if (this.split) return this.split;
    const { body } = this;
    const indent = FIRST_INDENT.exec(body)?.[0] ?? '';
    const lines = new RegExp(`^${indent}[^\\s#].*`, 'gm');
    this.split = new Map();
    let last: Entry | undefined;
    for (let line = lines.exec(body); line; line = lines.exec(body)) {
      const text = line[0].slice(indent.length);
      // Most keys have a map below them, and a lock file has thousands.
      const parts = text.endsWith(':') ? undefined : ENTRY.exec(text);
      if (last) last.end = line.index;
      last = { value: parts?.[2] ?? '', start: lines.lastIndex, end: body.length };
      this.split.set(unquoted(parts?.[1] ?? text.slice(0, -1)), last);
    }
    return this.split;
  }

  private childOf(key: string): Outline | undefined {
    const entry = this.entries().get(key);
    if (!entry) return undefined;
    return (entry.outline ??= new Outline(
      this.body.slice(entry.start, entry.end),
      unquoted(entry.value.replace(/(?:^| )#.*/, '').trim()),
    ));
  }
}
