import { stringsIn } from '../collections';
import { semver } from '../libraries';
import { entryIn } from '../memo';
import { mapAt } from './manifest';

/** A package that a project depends on, as far as the install, the lock file or package.json tells. */
export interface Package {
  /** Its own name, which under `npm:` is not the one that it is declared by. */
  name: string;
  /** For a package that is only declared, the range. */
  version: string;
  origin: 'installed' | 'locked' | 'declared';
  /** The range by which the package above asks for it. pnpm's lock file does not record that. */
  askedFor?: string;
  /** The commands that it installs. Not every lock file records them. */
  commands?: string[];
  /** The ranges that it asks of its peers. Of the lock files, only npm's is read for them. */
  peers?: Record<string, unknown>;
  /** What it brings along, so without its peers. */
  dependencyNames(): string[];
  dependency(name: string): Package | undefined;
}

/** Gives what a lock file holds for a declared dependency. `relativePath` leads from the lock file to its declarer. */
export type Lock = (
  declarer: { relativePath: string; name: unknown },
  name: string,
  range: string,
) => Package | undefined;

export function declaredPackage(name: string, range: string): Package {
  return { name, version: range, origin: 'declared', dependencyNames: () => [], dependency: () => undefined };
}

/** A package, with the range that the `dependencies` of the package above give it. */
export function askedForIn(found: Package | undefined, name: string, dependencies: unknown): Package | undefined {
  const [askedFor] = stringsIn(mapAt(dependencies)[name]);
  return found && { ...found, askedFor };
}

/** `npm:real@range` installs another package under the declared name, and Yarn's `patch:` wraps a name and a range. */
export function withoutAlias(name: string, range: string): { name: string; range: string } {
  const patched = /^patch:@?[^@]+@([^#]+)/.exec(range)?.[1];
  if (patched !== undefined) return withoutAlias(name, patched.replace(/%3A/gi, ':').replace(/%5E/gi, '^'));
  const [, real = name, rest = range] = /^npm:(@?[a-z][^@]*)(?:@|$)(.*)/.exec(range) ?? [];
  return { name: real, range: rest.replace(/^npm:/, '') || '*' };
}

const NEWEST = '9999.0.0';
/** Each finding asks the same few questions, and semver is slow to answer. */
const answers = new Map<string, boolean | 'maybe'>();

/**
 * Whether a package's version lies in a range. A declared range can admit versions on both sides. One with no upper
 * end, or a tag, installs the newest.
 */
export function isWithin({ version, origin }: Package, range: string): boolean | 'maybe' {
  return entryIn(answers, `${origin} ${version} in ${range}`, () => {
    const { intersects, satisfies, subset, validRange } = semver();
    // A pre-release counts as the release that it leads to.
    const stated = version.replace(/(?<=\d)[-+][\w.-]+/g, '');
    if (origin !== 'declared') return satisfies(stated, range);
    if (!validRange(stated) || satisfies(NEWEST, stated)) return satisfies(NEWEST, range);
    return subset(stated, range) || (intersects(stated, range) && 'maybe');
  });
}
