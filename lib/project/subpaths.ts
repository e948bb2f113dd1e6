// The maps of patterns in `exports`, `imports` and a tsconfig's `paths`.
import { isRecord, stringsIn } from '../collections';
import { weakMemo } from '../memo';

type PatternMap = Record<string, unknown>;

/** A map's entry for a key. */
export interface Match {
  /** A path, a list of them, or a map of conditions. */
  target: unknown;
  /** Puts what the `*` of the key stood for into one of the target's paths. */
  fill(path: string): string;
}

/** The conditions that Node sets, whichever way a package is loaded. */
export const NODE_CONDITIONS = ['node', 'node-addons', 'module-sync'];

/** `exports` by subpath, which it need not be written as. Nothing for a package that has none. */
export function exportsMapOf({ exports }: Record<string, unknown>): PatternMap | undefined {
  if (exports === undefined || exports === null) return undefined;
  return isRecord(exports) && Object.keys(exports)[0]?.startsWith('.') ? exports : { '.': exports };
}

/** In the order in which they are tried: by the length of the text before the `*`, and then by their whole length. */
const patternsOf = weakMemo((map: PatternMap) =>
  Object.keys(map)
    .filter((key) => key.includes('*'))
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)
    .map((pattern) => pattern.split('*')),
);

/** An exact key wins over a pattern. */
export function matchIn(map: PatternMap, key: string): Match | undefined {
  if (Object.hasOwn(map, key)) return { target: map[key], fill: (path) => path };
  for (const [prefix = '', suffix = ''] of patternsOf(map)) {
    if (!key.startsWith(prefix) || !key.slice(prefix.length).endsWith(suffix)) continue;
    const wildcard = key.slice(prefix.length, key.length - suffix.length);
    return { target: map[`${prefix}*${suffix}`], fill: (path) => path.replaceAll('*', () => wildcard) };
  }
  return undefined;
}

/** The path that these conditions choose. `null` is a target that shuts the subpath, and so ends the search. */
export function pathUnder(conditions: readonly string[], target: unknown): string | null | undefined {
  if (typeof target === 'string' || target === null) return target;
  const applies = (condition: string): boolean => condition === 'default' || conditions.includes(condition);
  const choices = isRecord(target) ? Object.keys(target).flatMap((key) => (applies(key) ? [target[key]] : [])) : target;
  if (!Array.isArray(choices)) return undefined;
  return choices.map((choice) => pathUnder(conditions, choice)).find((path) => path !== undefined);
}

/** The paths of a target, under any condition. */
function pathsIn(target: unknown): string[] {
  return typeof target === 'object' && target !== null ? Object.values(target).flatMap(pathsIn) : stringsIn(target);
}

export function conditionsIn(target: unknown): string[] {
  if (Array.isArray(target)) return target.flatMap(conditionsIn);
  return isRecord(target) ? [...Object.keys(target), ...Object.values(target).flatMap(conditionsIn)] : [];
}

/** Every path that a map can give for a key. */
export function pathsFor(map: PatternMap | undefined, key: string): string[] {
  const match = map && matchIn(map, key);
  return match ? pathsIn(match.target).map(match.fill) : [];
}
