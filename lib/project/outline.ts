import { once } from '../memo';

const FIRST_INDENT = /^ *(?=[^\s#])/m;
// A quoted key, a key up to `: `, or Yarn 1's key up to a space. Then the rest of the line.
const ENTRY = /^(?:(.*):$|("[^"]*"|'[^']*'):? (.*)|(\S+?):? (.*))/;

const unquoted = (text: string): string => text.replace(/^(['"])(.*)\1$/, '$2');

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
    return keys.reduce<Outline | undefined>((outline, key) => outline?.entries().get(key), this);
  }

  keys(): string[] {
    return [...this.entries().keys()];
  }

  readonly entries: () => Map<string, Outline> = once(() => {
    const indent = FIRST_INDENT.exec(this.body)?.[0] ?? '';
    const lines = [...this.body.matchAll(new RegExp(`^${indent}([^\\s#].*)`, 'gm'))];
    const entries = new Map<string, Outline>();
    lines.forEach((line, index) => {
      const [, parent, quoted, afterQuoted, bare, afterBare] = ENTRY.exec(line[1]?.split(' #')[0]?.trim() ?? '') ?? [];
      const body = this.body.slice(line.index + line[0].length, lines[index + 1]?.index);
      const key = unquoted(parent ?? quoted ?? bare ?? '');
      entries.set(key, new Outline(body, unquoted((afterQuoted ?? afterBare ?? '').trim())));
    });
    return entries;
  });
}
