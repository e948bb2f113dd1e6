import { memo, once } from '../../memo';
import type { Lock, Package } from '../package';
import { Outline } from './outline';

/** pnpm-lock.yaml, versions 5 to 9. Their keys read `/name/1.0.0_peer`, `/name@1.0.0(peer)` and `name@1.0.0(peer)`. */
export function pnpmLock(text: string): Lock {
  if (text.trim() !== '' && !text.includes('lockfileVersion:')) throw new Error('it has no lockfileVersion');
  // pnpm 11 puts a document on its own install first.
  const lock = new Outline(text.slice(text.lastIndexOf('\nlockfileVersion:') + 1));

  const resolved = (owner: Outline | undefined, name: string): Package | undefined => {
    const listed =
      owner?.get('dependencies', name) ??
      owner?.get('devDependencies', name) ??
      owner?.get('optionalDependencies', name);
    return listed && packageAt(name)(listed.get('version')?.value ?? listed.value);
  };

  const packageAt = memo((name: string) =>
    memo((reference: string): Package | undefined => {
      // A reference that does not open with its version is the whole key of an alias.
      const [, real = name, full = '', version] =
        /^(?:\/?((?:@[^/]+\/)?[^\d/@][^/@]*)[/@])?((\d[^(_]*).*)/.exec(reference) ?? [];
      if (version === undefined || /^(?:link|file):/.test(reference)) return undefined;
      const entry = once(
        () =>
          lock.get('snapshots', `${real}@${full}`) ??
          lock.get('packages', `/${real}@${full}`) ??
          lock.get('packages', `/${real}/${full}`),
      );
      const dependencyNames = once(() => {
        // pnpm lists the peers that it found among the dependencies, and in the key.
        const peers =
          full === version
            ? undefined
            : (lock.get('packages', `${real}@${version}`) ?? entry())?.get('peerDependencies');
        const names = ['dependencies', 'optionalDependencies'].flatMap((list) => entry()?.get(list)?.keys() ?? []);
        return names.filter((each) => !peers?.get(each));
      });
      return { name: real, version, origin: 'locked', dependencyNames, dependency: (next) => resolved(entry(), next) };
    }),
  );

  return ({ relativePath }, name) =>
    resolved(lock.get('importers', relativePath || '.') ?? (relativePath ? undefined : lock), name);
}
