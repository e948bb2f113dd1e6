import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { memo } from '../memo';
import type { Disk } from './disk';
import type { Manifest } from './manifest';
import { isRelative, packageNameOf } from './paths';
import { RESOLUTIONS, type Resolver } from './resolve';

/** What gives a bare specifier its meaning in a folder, and in those below it that have no config of their own. */
export interface LookupPlaces {
  folder: string;
  manifests: Manifest[];
  /** Those of every config above, whichever of them owns the file. */
  aliases: ((specifier: string) => string[])[];
}

const ONLY_JSON = { conditions: [], extensions: ['.json'] };

/** Rules out the specifiers that cannot lead to JSON. That is nearly all, and a file with no other is never parsed. */
export class JsonFilter {
  constructor(
    private readonly disk: Disk,
    private readonly resolver: Resolver,
    private readonly placesOf: (folder: string) => LookupPlaces,
  ) {}

  mayResolveToJson(specifier: string, folder: string): boolean {
    if (specifier.endsWith('.json')) return true;
    if (isRelative(specifier) || isAbsolute(specifier))
      return !/\.[cm]?[jt]sx?$/.test(specifier) && this.mayBeJsonAt(resolve(folder, specifier));
    return specifier !== '' && !specifier.includes(':') && this.filterOf(this.placesOf(folder))(specifier);
  }

  private readonly filterOf = memo(({ folder, manifests, aliases }: LookupPlaces) =>
    memo((specifier: string): boolean => {
      if (aliases.some((aliasesOf) => aliasesOf(specifier).some(this.mayBeJsonAt))) return true;
      // For any other name the resolver would read all of the workspace, to look for a member.
      const name = packageNameOf(specifier);
      const isThere =
        name.startsWith('#') || manifests[0]?.fields.name === name || this.disk.packageFolder(name, folder);
      const ways = isThere ? [RESOLUTIONS.bundler, RESOLUTIONS.require] : [];
      return ways.some((how) => this.resolver.resolve(specifier, folder, how)?.endsWith('.json'));
    }),
  );

  private readonly mayBeJsonAt: (path: string) => boolean = memo((path: string) => {
    const siblings = this.disk.entriesOf(dirname(path));
    if (path.endsWith('.json') || siblings.has(`${basename(path)}.json`)) return true;
    // A folder can lead to its index.json, or to the `main` of its package.json.
    const isFolder = siblings.get(basename(path))?.isFile() === false;
    return isFolder && this.resolver.resolve(`${path}/`, path, ONLY_JSON)?.endsWith('.json') === true;
  });
}
