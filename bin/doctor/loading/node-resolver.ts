import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { enhancedResolve, picomatch } from '../../../lib/libraries';
import { memo, once } from '../../../lib/memo';
import { isRelative, toPosix } from '../../../lib/project/paths';
import { fieldsAt, filesIn, isFile } from '../disk';
import { NODE_CONDITIONS } from './entries';

type Loader = 'import' | 'require';

/** Resolves as Node 22 does, with none of a bundler's leniency. */
export class NodeResolver {
  resolve(specifier: string, folder: string, by: Loader): string | undefined {
    try {
      if (!isRelative(specifier)) return this.resolverFor(by).resolveSync({}, folder, specifier) || undefined;
      if (by === 'import') return [fileURLToPath(new URL(specifier, pathToFileURL(join(folder, '_'))))].find(isFile);
      const path = join(folder, specifier);
      return (
        [path, `${path}.js`].find(isFile) ?? (this.resolverFor(by).resolveSync({}, folder, specifier) || undefined)
      );
    } catch {
      return undefined;
    }
  }

  /** The files that a template such as `./locales/*.js` can stand for. One that names no folder could be anything. */
  matchesOf(glob: string, folder: string): string[] {
    const base = glob.slice(0, glob.lastIndexOf('/', glob.indexOf('*')) + 1);
    if (!isRelative(base) || /^[./]*$/.test(base)) return [];
    const top = join(folder, base, '.').replace(/[\\/]$/, '');
    const matches = picomatch()(glob.slice(base.length));
    return filesIn(top).filter((file) => matches(toPosix(file.slice(top.length + 1))));
  }

  /** The `type` that applies in a folder. */
  readonly typeIn: (folder: string) => unknown = memo((folder: string) => {
    const path = join(folder, 'package.json');
    if (isFile(path)) return fieldsAt(path)?.type;
    return dirname(folder) === folder || folder.endsWith('node_modules') ? undefined : this.typeIn(dirname(folder));
  });

  private readonly fileSystem = once(() => new (enhancedResolve().CachedInputFileSystem)(fs as never, Infinity));

  private readonly resolverFor = memo((by: Loader) =>
    enhancedResolve().ResolverFactory.createResolver({
      conditionNames: [by, ...NODE_CONDITIONS],
      extensions: ['.js', '.json', '.node'],
      fullySpecified: by === 'import',
      fileSystem: this.fileSystem(),
      useSyncFileSystemCalls: true,
    }),
  );
}
