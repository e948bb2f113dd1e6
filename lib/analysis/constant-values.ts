import { isRecord } from '../collections';
import { entryIn } from '../memo';

/** Plain data as JSON has it, a regular expression, or one of the classes below. */
export type Value = unknown;

/** A value that only running the code would give. */
export class Unknown {
  constructor(
    /** Where it comes from, if that is known: `typescript-eslint.configs.recommended`. */
    readonly name = '',
    /** What went into it, such as a call's arguments. */
    readonly parts: Value[] = [],
    /** It is what a call of `name` gave. */
    readonly isResult = false,
  ) {}
}

/** The values of a condition's branches, or of a function's returns. */
export class OneOf {
  constructor(readonly values: Value[]) {}
}

/** An object with spreads. A later layer wins. */
export class Merged {
  constructor(readonly layers: Value[]) {}
}

export const isPlainObject = (value: Value): value is Record<string, Value> =>
  isRecord(value) && [Unknown, OneOf, Merged, RegExp].every((kind) => !(value instanceof kind));

/** The branches of a value, and the items of its lists, to any depth. */
export function alternativesOf(value: Value, seen = new Set<Value>()): Value[] {
  const inner = value instanceof OneOf ? value.values : Array.isArray(value) ? value : undefined;
  if (!inner) return [value];
  if (seen.has(value)) return [];
  seen.add(value);
  return inner.flatMap((each) => alternativesOf(each, seen));
}

/** No config that people write is nested deeper. Past it, a value is unknown, and the stack is safe. */
export const DEEPEST_VALUE = 200;

/** What a key can hold. In a list of configs, that is what it holds in any of them. */
export function valuesAt(whole: Value, key: string): Value[] {
  // A config that is built up step by step comes to each earlier step in many ways.
  const known = new Map<Value, Value[]>();
  const at = (value: Value, depth: number): Value[] =>
    entryIn(known, value, () => [
      ...new Set(alternativesOf(value).flatMap((each) => (each === value ? atOne : at)(each, depth))),
    ]);
  const atOne = (value: Value, depth: number): Value[] => {
    if (value instanceof Unknown)
      return [
        key === 'default' ? value : new Unknown(value.name && `${value.name}.${key}`, value.parts, value.isResult),
      ];
    if (!(value instanceof Merged)) return [isPlainObject(value) && Object.hasOwn(value, key) ? value[key] : undefined];
    if (depth > DEEPEST_VALUE) return [new Unknown()];
    const found: Value[] = [];
    for (const layer of value.layers.toReversed()) {
      const values = at(layer, depth + 1);
      found.push(...values.filter((one) => one !== undefined));
      if (!values.includes(undefined) && !alternativesOf(layer).some((one) => one instanceof Unknown)) return found;
    }
    return [...found, undefined];
  };
  return at(whole, 0);
}

/** The values that a value is made of, one step down. */
export function partsOf(value: Value): Value[] {
  if (value instanceof Unknown) return value.parts;
  if (value instanceof OneOf) return value.values;
  if (value instanceof Merged) return value.layers;
  return Array.isArray(value) || isPlainObject(value) ? Object.values(value) : [];
}
