import { posix } from 'node:path';
import type { AnalysedModule } from '../analysis/module';
import type { Binding } from '../analysis/scopes';
import { globals, identifiers } from '../libraries';
import { once } from '../memo';

export type ImportType = 'json' | 'css' | 'text';

const SUFFIXES: Record<ImportType, string> = { json: 'Json', css: 'Sheet', text: 'Text' };

const GENERIC_FOLDER = /^(?:\W*|dist|build|lib|src)$/;

const globalNames = once(() => {
  const { builtin, browser, node } = globals();
  return new Set([builtin, browser, node].flatMap(Object.keys));
});

/** Hands out names that collide with nothing in the file, nor with each other. */
export class Names {
  private readonly given = new Set<string>();
  /** The last number put after each name, so that many files of one name take linear time. */
  private readonly lastNumber = new Map<string, number>();

  constructor(
    private readonly module: AnalysedModule,
    private readonly removed: ReadonlySet<Binding>,
  ) {}

  /** A name for what a specifier imports: `./en-us.json` gives `enUs`, and `./a.css` gives `aSheet`. */
  forImport(specifier: string, type: ImportType): string {
    const stem = stemOf(specifier);
    return this.claim(type === 'json' ? stem : stem + SUFFIXES[type], stem + SUFFIXES[type]);
  }

  /** `wanted` if it is free; else `fallback`, numbered if need be. */
  claim(wanted: string, fallback: string): string {
    let name = this.isFree(wanted) ? wanted : fallback;
    let number = this.lastNumber.get(fallback) ?? 1;
    while (!this.isFree(name)) name = `${fallback}${++number}`;
    this.lastNumber.set(fallback, number);
    return this.take(name);
  }

  /** Takes exactly this name if no code in the file could mean something else by it. It may hide an unused global. */
  tryToTake(name: string): boolean {
    if (!this.isUnused(name)) return false;
    this.take(name);
    return true;
  }

  private take(name: string): string {
    this.given.add(name);
    this.module.surroundings.claimName?.(name);
    return name;
  }

  private isUnused(name: string): boolean {
    const { isIdentifierName, isKeyword, isStrictBindReservedWord } = identifiers();
    const isLegal = isIdentifierName(name) && !isKeyword(name) && !isStrictBindReservedWord(name, true);
    return isLegal && !this.given.has(name) && !this.module.scopes.isTaken(name, this.removed);
  }

  private isFree(name: string): boolean {
    return this.isUnused(name) && !globalNames().has(name);
  }
}

function stemOf(specifier: string): string {
  const { name, dir } = posix.parse(specifier);
  const stem = name === 'index' ? (dir.split('/').findLast((folder) => !GENERIC_FOLDER.test(folder)) ?? name) : name;
  return stem === 'package' ? 'pkg' : camelCase(stem);
}

/** ASCII only, since the file's encoding may lack any other letter. */
export function camelCase(text: string): string {
  const words = text
    .normalize('NFD')
    .replace(/\p{Mark}/gu, '')
    .match(/[a-z\d]+/gi) ?? ['data'];
  if (/^\d/.test(words[0])) words.unshift('data');
  return words
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, index) => (index === 0 ? word.charAt(0).toLowerCase() : word.charAt(0).toUpperCase()) + word.slice(1))
    .join('');
}
