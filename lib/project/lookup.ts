// What a specifier can lead to, as far as that can be told without resolving it.
import { basename, dirname, resolve } from 'node:path';
import { memo } from '../memo';
import { fieldsOf, readJsonc } from './data-files';
import type { Disk } from './disk';
import { declaredNames, mapAt, type ProjectBase } from './manifest';
import { isRelative, packageNameOf } from './paths';
import { RESOLUTIONS, type Resolver } from './resolve';
import type { Tsconfigs } from './tsconfigs';
import type { Workspaces } from './workspace';

type Context = ProjectBase & {
  resolver: Resolver;
  tsconfigs: Tsconfigs;
  workspaces: Workspaces;
  importMapsAbove(folder: string): Aliases[];
};

/** Gives the paths that a tsconfig or an import map sends a specifier to. */
export type Aliases = (specifier: string) => string[];

/** For the bare specifiers in a folder, and in those below it that have no config of their own. */
export class Lookup {
  /** Those of every config above, whichever of them owns the file. */
  readonly aliases: Aliases[];

  constructor(
    private readonly project: Context,
    private readonly folder: string,
  ) {
    const tsconfigs = project.tsconfigs.withAliasesAbove(folder);
    this.aliases = [...project.importMapsAbove(folder), ...tsconfigs.map(({ aliasesOf }) => aliasesOf)];
  }

  /** Whether it may be an alias, or names the folder's own package or another of its workspace. */
  readonly mayBeOwnFile = memo((specifier: string): boolean => {
    const name = packageNameOf(specifier);
    return (
      specifier.startsWith('#') ||
      this.project.manifestsAbove(this.folder).some(({ fields }) => fields.name === name) ||
      this.project.workspaces.memberNamed(name, this.folder) !== undefined ||
      this.aliases.some((aliasesOf) => aliasesOf(specifier).length > 0)
    );
  });

  /** Whether it names a package that is declared or installed. If not, it may be an alias in a bundler's config. */
  readonly isPackage = memo((specifier: string): boolean => {
    const name = packageNameOf(specifier);
    const manifests = this.project.manifestsAbove(this.folder);
    return (
      manifests.some((manifest) => manifest.fields.name === name || declaredNames(manifest).has(name)) ||
      this.project.disk.packageFolder(name, this.folder) !== undefined
    );
  });

  readonly mayBeJson = memo((specifier: string): boolean => {
    const { project, folder } = this;
    if (specifier === '' || specifier.includes(':')) return false;
    if (this.aliases.flatMap((aliasesOf) => aliasesOf(specifier)).some((path) => mayBeJsonAt(project, path)))
      return true;
    // For any other name the resolver would read all of the workspace, to look for a member.
    const name = packageNameOf(specifier);
    const isOwn = name.startsWith('#') || project.manifestOf(folder).fields.name === name;
    if (!isOwn && !project.disk.packageFolder(name, folder)) return false;
    return [RESOLUTIONS.bundler, RESOLUTIONS.require].some((how) =>
      project.resolver.resolve(specifier, folder, how)?.endsWith('.json'),
    );
  });
}

const ONLY_JSON = { conditions: [], extensions: ['.json'] };

/** Whether an absolute path that may lack its extension can stand for a JSON file. */
export function mayBeJsonAt({ disk, resolver }: Context, path: string): boolean {
  const siblings = disk.entriesOf(dirname(path));
  if (path.endsWith('.json') || siblings.has(`${basename(path)}.json`)) return true;
  // A folder can lead to its index.json, or to the `main` of its package.json.
  const isFolder = siblings.get(basename(path))?.isFile() === false;
  return isFolder && resolver.resolve(`${path}/`, path, ONLY_JSON)?.endsWith('.json') === true;
}

/** The `imports` of a deno.json. */
export function importMapOf(disk: Disk, path: string): Aliases {
  const { importMap } = fieldsOf(readJsonc(disk, path));
  const mapPath = typeof importMap === 'string' ? resolve(dirname(path), importMap) : path;
  const imports = mapAt(fieldsOf(readJsonc(disk, mapPath)), 'imports');
  const longestFirst = Object.keys(imports).sort((a, b) => b.length - a.length);
  return (specifier) => {
    const key = longestFirst.find((each) => (each.endsWith('/') ? specifier.startsWith(each) : specifier === each));
    if (key === undefined || !isRelative(String(imports[key]))) return [];
    return [resolve(dirname(mapPath), imports[key] + specifier.slice(key.length))];
  };
}
