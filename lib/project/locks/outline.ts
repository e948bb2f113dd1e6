const FIRST_INDENT = /^ *(?=[^\s#])/m;
/** A key, quoted or not, and the rest of its line. Yarn 1 has no colon between them. */
const ENTRY = /^("[^"]*"|'[^']*'|[^\s:]+):? (.*)/;

const unquoted = (text: string): string =>
  (text[0] === "'" || text[0] === '"') && text.endsWith(text[0]) ? text.slice(1, -1) : text;

/**
 * A map that is nested by indentation: the part of YAML that lock files use, and Yarn 1's own format.
 * Each level is split only when it is asked for, since a YAML parser takes several hundred milliseconds for a lock
 * file of 1 MB.
 */
export class Outline {
  private children?: Map<string, Outline>;

  /** `body` is the lines below the key, and `value` is what follows the key on its own line. */
  constructor(
    private readonly body: string,
    readonly value = '',
  ) {}

  get(...keys: string[]): Outline | undefined {
    return keys.reduce<Outline | undefined>((outline, key) => outline?.entries().get(key), this);
  }

  keys(): string[] {
    return [...this.entries().keys()];
  }

  private entries(): Map<string, Outline> {
    if (this.children) return this.children;
    const indent = FIRST_INDENT.exec(this.body)?.[0] ?? '';
    // The lines of this level alternate with the text below them.
    const parts = this.body.split(new RegExp(`^${indent}([^\\s#].*)`, 'm'));
    this.children = new Map();
    for (let index = 1; index < parts.length; index += 2) {
      const line = parts[index] ?? '';
      const [, key = line.slice(0, -1), rest] = line.endsWith(':') ? [] : (ENTRY.exec(line) ?? []);
      const value = rest && unquoted(rest.replace(/(?:^| )#.*/, '').trim());
      this.children.set(unquoted(key), new Outline(parts[index + 1] ?? '', value));
    }
    return this.children;
  }
}
