import { memo, once, weakMemo } from '../memo';

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** The containers that the program would make itself. They are its own, though what is in them is the file's. */
const copies = new WeakSet<object>();

function copy<Container extends object>(container: Container): Container {
  copies.add(container);
  return container;
}

const holdsOriginal = (value: unknown): boolean =>
  isObject(value) && (!copies.has(value) || Object.values(value).some(holdsOriginal));

/** The parts of a JSON file that an expression can be. Each step is taken once, so many reads cost no more than one. */
export class JsonValues {
  /** A value of which nothing is known, or an item of an empty list. */
  static readonly NONE = new JsonValues([]);

  private static readonly ofObject = weakMemo((content: object) => new JsonValues([content]));

  static of(content: unknown): JsonValues {
    return isObject(content) ? JsonValues.ofObject(content) : new JsonValues([content]);
  }

  constructor(readonly values: readonly unknown[]) {}

  /** An object of the file can be reached from here, so a change would show in every import of it. */
  readonly reachesOriginal = once(() => this.values.some(holdsOriginal));
  readonly isCopy = once(() => this.values.every((value) => !isObject(value) || copies.has(value)));

  /** The one kind of value that all are, if they agree. */
  readonly kind = once(() => {
    const kinds = new Set(
      this.values.map((value) => (Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value)),
    );
    return kinds.size === 1 ? [...kinds][0] : undefined;
  });

  readonly has = memo(
    (key: string) => this.kind() === 'object' && this.values.every((value) => Object.hasOwn(value as object, key)),
  );

  /** What a key gives. For a list or a computed key, that is any item. */
  readonly at: (key: string | undefined) => JsonValues = memo((key: string | undefined) => {
    if (key !== undefined && /^\d+$/.test(key) && this.kind() === 'list') return this.at(undefined);
    const partsOf = (value: Record<string, unknown>): unknown[] => {
      if (key === 'length' && Array.isArray(value)) return [0];
      if (key === undefined || Array.isArray(value)) return Object.values(value);
      return Object.hasOwn(value, key) ? [value[key]] : [];
    };
    return new JsonValues(this.values.filter(isObject).flatMap(partsOf));
  });

  /** A new list, or other container, that has these as its items. */
  readonly inList: () => JsonValues = once(() => new JsonValues([copy([...this.values])]));

  /** As `{ ...value }` gives. */
  readonly shallowCopy: () => JsonValues = once(
    () => new JsonValues(this.values.filter(isObject).map((value) => copy({ ...value }))),
  );

  /** As `Object.entries` gives. */
  readonly entries: () => JsonValues = once(() =>
    new JsonValues(this.at(undefined).values.map((value) => copy({ 0: '', 1: value }))).inList(),
  );
}
