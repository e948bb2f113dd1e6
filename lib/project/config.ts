import {
  alternativesOf,
  isPlainObject,
  Merged,
  partsOf,
  Unknown,
  type Value,
  valuesAt,
} from '../analysis/constant-values';
import { closureOf } from '../collections';

/** A tool's config, or one setting in it: all the values that it can have, some of which may be unknown. */
export class Config {
  static readonly NONE = new Config(undefined);
  private parts?: Set<Value>;

  constructor(
    readonly value: Value,
    /** The file that it stands in. */
    readonly path?: string,
  ) {}

  get(...keys: string[]): Config {
    return new Config(
      keys.reduce<Value>((value, key) => valuesAt(value, key), this.value),
      this.path,
    );
  }

  /** Each value that it can have, and each item if it is a list. */
  items(): Config[] {
    return this.values().flatMap((value) =>
      value === undefined || value === null ? [] : new Config(value, this.path),
    );
  }

  isSet(): boolean {
    return this.items().length > 0;
  }

  /** Whether it is set in a way that can be read, in some case at least. */
  isStated(): boolean {
    return this.items().some(({ value }) => !(value instanceof Unknown));
  }

  isUnknown(): boolean {
    return this.values().some((value) => value instanceof Unknown);
  }

  /** Whether it has this value in every case. */
  is(expected: string | boolean): boolean {
    return this.values().length > 0 && this.values().every((value) => value === expected);
  }

  /** Whether it is seen to have this value in some case. */
  canBe(expected: string | boolean): boolean {
    return this.values().includes(expected);
  }

  /** The strings that it is seen to have. Those of a map count too, as in `{ main: 'src/main.js' }`. */
  strings(): string[] {
    const seen = new Set<Value>();
    const stringsIn = (whole: Value): string[] =>
      alternativesOf(whole).flatMap((value) => {
        if (typeof value === 'string') return value;
        const isMap = isPlainObject(value) || value instanceof Merged;
        if (!isMap || seen.has(value)) return [];
        seen.add(value);
        return stringsIn(partsOf(value));
      });
    return stringsIn(this.value);
  }

  /** All its strings, or nothing if any part of it is unknown. */
  allStrings(): string[] | undefined {
    return [...this.everything()].some((value) => value instanceof Unknown) ? undefined : this.strings();
  }

  keys(): string[] {
    const objects = this.values().flatMap((value) => (value instanceof Merged ? alternativesOf(value.layers) : value));
    return objects.filter(isPlainObject).flatMap(Object.keys);
  }

  /** Each object, at any depth, that has a key. That includes what is handed to functions that cannot be followed. */
  objectsWith(key: string): Config[] {
    const objects = [...this.everything()].filter((value) => isPlainObject(value) && Object.hasOwn(value, key));
    return objects.map((value) => new Config(value, this.path));
  }

  /** The strings of a key, wherever it stands. */
  stringsAt(key: string): string[] {
    return this.objectsWith(key).flatMap((object) => object.get(key).strings());
  }

  /** Each string, at any depth. */
  everyString(): string[] {
    return [...this.everything()].filter((value) => typeof value === 'string');
  }

  /** Whether a key has a value anywhere in it. */
  sets(key: string, expected: string | boolean): boolean {
    return this.objectsWith(key).some((object) => object.get(key).canBe(expected));
  }

  /** Whether a string anywhere in it, or the name of something that it imports and uses, fits a pattern. */
  mentions(pattern: RegExp): boolean {
    const names = [...this.everything()].map((value) => (value instanceof Unknown ? value.name : value));
    return names.some((name) => typeof name === 'string' && pattern.test(name));
  }

  private values(): Value[] {
    return alternativesOf(this.value);
  }

  private everything(): Set<Value> {
    return (this.parts ??= closureOf([this.value], partsOf));
  }
}
