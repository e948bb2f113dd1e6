import { type Lock, type Package, withoutAlias } from '../package';
import { Outline } from './outline';

/** yarn.lock, of Yarn 1 and of Berry. An entry is keyed by each `name@range` that it serves. */
export function yarnLock(text: string): Lock {
  const lock = new Outline(text);
  const byName = new Map<string, Map<string, string>>();
  for (const key of lock.keys()) {
    for (const descriptor of key.replaceAll('"', '').split(', ')) {
      const at = descriptor.indexOf('@', 1);
      const name = descriptor.slice(0, at);
      byName.set(name, (byName.get(name) ?? new Map<string, string>()).set(descriptor.slice(at + 1), key));
    }
  }
  const find = (name: string, range: string): Package | undefined => {
    const ranges = byName.get(name);
    // Under `resolutions`, Berry records only the range that was forced.
    const key =
      ranges?.get(range) ?? ranges?.get(`npm:${range}`) ?? ranges?.get(`npm:${withoutAlias(name, range).range}`);
    const entry =
      key === undefined ? soleEntryOf([...(ranges?.values() ?? [])].map((each) => lock.get(each))) : lock.get(key);
    const version = entry?.get('version')?.value;
    if (!entry || version === undefined || version.endsWith('-use.local')) return undefined;
    const lists = ['dependencies', 'optionalDependencies'];
    return {
      // Berry's resolution names the real package, also where `resolutions` has put another in its place.
      name: /^(@?[^@]+)@npm:/.exec(entry.get('resolution')?.value ?? '')?.[1] ?? withoutAlias(name, range).name,
      version,
      origin: 'locked',
      askedFor: withoutAlias(name, range).range,
      commands: entry.get('bin')?.keys(),
      dependencyNames: () => lists.flatMap((list) => entry.get(list)?.keys() ?? []),
      dependency(next) {
        const wanted = lists.map((list) => entry.get(list, next)).find(Boolean);
        return wanted && find(next, wanted.value);
      },
    };
  };
  return (_importer, name, range) => find(name, range);
}

function soleEntryOf(entries: (Outline | undefined)[]): Outline | undefined {
  return new Set(entries.map((entry) => entry?.get('version')?.value)).size === 1 ? entries[0] : undefined;
}
