import { isRecord, keysOf, stringsIn } from '../../collections';
import { askedForIn, type Lock, type Package } from '../package';

/** bun.lock. A nested copy is keyed by the names of the packages above it, as in `tsup/esbuild`. */
export function bunLock(text: string): Lock {
  const { packages = {} } = JSON.parse(text.replace(/,(?=\s*[}\]])/g, '')) as { packages?: Record<string, unknown[]> };
  const find = (above: string[], name: string): Package | undefined => {
    const entry = packages[[...above, name].join('/')];
    if (!entry) return above.length === 0 ? undefined : find(above.slice(0, -1), name);
    const [, real, version] = /^(@?[^@]+)@(\d.*)/.exec(String(entry[0])) ?? [];
    const fields = entry.find(isRecord);
    if (real === undefined || version === undefined) return undefined;
    return {
      name: real,
      version,
      origin: 'locked',
      commands: keysOf(fields?.bin),
      dependencyNames: () => keysOf(fields?.dependencies, fields?.optionalDependencies),
      dependency: (next) => askedForIn(find([...above, name], next), next, fields?.dependencies),
    };
  };
  return (declarer, name) => find(declarer.relativePath === '' ? [] : stringsIn(declarer.name), name);
}
