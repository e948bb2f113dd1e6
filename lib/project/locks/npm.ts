import { posix } from 'node:path';
import { keysOf } from '../../collections';
import { askedForIn, type Lock, type Package, withoutAlias } from '../package';

interface LockedPackage {
  name?: string;
  version?: string;
  bin?: unknown;
  dependencies?: Record<string, unknown>;
  optionalDependencies?: unknown;
  peerDependencies?: Record<string, unknown>;
  /** In version 1, where `dependencies` holds the nested copies. */
  requires?: Record<string, unknown>;
}

/** package-lock.json and npm-shrinkwrap.json, versions 1 to 3. */
export function npmLock(text: string): Lock {
  const { packages, dependencies } = JSON.parse(text) as LockedPackage & { packages?: Record<string, LockedPackage> };
  const entries = packages ?? Object.fromEntries(flattened(dependencies, ''));
  const find = (from: string, name: string): Package | undefined => {
    const path = posix.join(from, 'node_modules', name);
    const entry = entries[path];
    if (!entry) return from === '' || from === '.' ? undefined : find(posix.dirname(from), name);
    if (typeof entry.version !== 'string') return undefined;
    const real = withoutAlias(entry.name ?? name, entry.version);
    return {
      name: real.name,
      version: real.range,
      origin: 'locked',
      commands: keysOf(entry.bin),
      peers: entry.peerDependencies,
      dependencyNames: () => keysOf(entry.dependencies, entry.optionalDependencies),
      dependency: (next) => askedForIn(find(path, next), next, entry.dependencies),
    };
  };
  return ({ relativePath }, name) => find(relativePath, name);
}

function flattened(nested: LockedPackage['dependencies'] = {}, folder: string): [string, LockedPackage][] {
  return Object.entries(nested as Record<string, LockedPackage>).flatMap(
    ([name, { version, requires, dependencies }]) => {
      const path = posix.join(folder, 'node_modules', name);
      return [[path, { version, dependencies: requires }], ...flattened(dependencies, path)];
    },
  );
}
