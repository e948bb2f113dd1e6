import { append } from '../collections';

/** The flags and positional arguments of a command. */
export class Arguments {
  readonly positionals: string[] = [];
  private readonly flags = new Map<string, string[]>();

  /** A flag that is not among `valueFlags` has a value only after `=`. */
  constructor(words: readonly string[] = [], valueFlags: readonly string[] = []) {
    for (let index = 0; index < words.length; index++) {
      const word = words[index] as string;
      const [, name, attached] = /^--?(\w[^=]*)(?:=(.*))?$/s.exec(word) ?? [];
      const next = words[index + 1];
      if (name === undefined) {
        if (word !== '--') this.positionals.push(word);
      } else if (attached === undefined && next !== undefined && takesValue(name, next, valueFlags)) {
        append(this.flags, name, next);
        index += 1;
      } else {
        append(this.flags, name, attached ?? 'true');
      }
    }
  }

  /** Every value of a flag, under any of its names. A bare flag's is `true`. */
  all(...names: string[]): string[] {
    return names.flatMap((name) => this.flags.get(name) ?? []);
  }

  last(...names: string[]): string | undefined {
    return this.all(...names).at(-1);
  }

  has(...names: string[]): boolean {
    return this.all(...names).some((value) => value !== 'false');
  }

  names(): string[] {
    return [...this.flags.keys()];
  }
}

function takesValue(name: string, next: string, valueFlags: readonly string[]): boolean {
  return next === 'true' || next === 'false' || (valueFlags.includes(name) && !next.startsWith('-'));
}
