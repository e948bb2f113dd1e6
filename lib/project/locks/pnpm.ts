import { Outline } from '../outline';
import type { Package } from '../package';
import type { Lock } from './lock';

/** pnpm-lock.yaml, versions 5 to 9. Their keys read `/name/1.0.0_peer`, `/name@1.0.0(peer)` and `name@1.0.0(peer)`. */
export function pnpmLock(text: string): Lock {
  // pnpm 11 puts a document on its own install first.
  const lock = new Outline(text.slice(text.lastIndexOf('\nlockfileVersion:') + 1));
  const resolved = (owner: Outline | undefined, name: string): Package | undefined => {
    const listed = ['dependencies', 'devDependencies', 'optionalDependencies']
      .map((list) => owner?.get(list, name))
      .find(Boolean);
    const reference = listed?.get('version')?.value ?? listed?.value ?? '';
    // A reference that does not open with its version is the whole key of an alias.
    const [, real = name, full = '', version] =
      /^(?:\/?((?:@[^/]+\/)?[^\d/@][^/@]*)[/@])?((\d[^(_]*).*)/.exec(reference) ?? [];
    if (version === undefined || /^(?:link|file):/.test(reference)) return undefined;
    const entry = (): Outline | undefined =>
      lock.get('snapshots', `${real}@${full}`) ??
      lock.get('packages', `/${real}@${full}`) ??
      lock.get('packages', `/${real}/${full}`);
    return {
      name: real,
      version,
      origin: 'locked',
      dependencyNames() {
        // pnpm lists the peers that it found among the dependencies.
        const peers = (lock.get('packages', `${real}@${version}`) ?? entry())?.get('peerDependencies');
        const names = ['dependencies', 'optionalDependencies'].flatMap((list) => entry()?.get(list)?.keys() ?? []);
        return names.filter((each) => !peers?.get(each));
      },
      dependency: (next) => resolved(entry(), next),
    };
  };
  return ({ route }, name) => resolved(lock.get('importers', route || '.') ?? (route ? undefined : lock), name);
}
