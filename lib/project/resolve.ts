import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { isRecord, stringsIn } from '../collections';
import { mapAt, type ProjectBase } from './manifest';
import type { Packages } from './packages';
import { isRelative, packageNameOf } from './paths';
import { conditionsIn, exportsMapOf, type Match, matchIn, NODE_CONDITIONS, pathUnder } from './subpaths';

type Context = ProjectBase & { packages: Packages };

/** How a host looks for a file. */
export interface Resolution {
  conditions: readonly string[];
  /** What it adds to a path. With none, a specifier has to name its file in full. */
  extensions: readonly string[];
  /** `./a.js` can stand for `./a.ts`. */
  findsSources?: boolean;
}

const IMPORT = ['import', ...NODE_CONDITIONS];
const REQUIRE = ['require', ...NODE_CONDITIONS];
const SOURCES = ['.js', '.ts', '.tsx', '.jsx', '.d.ts'];

export const RESOLUTIONS = {
  /** As Node's `import` does it. */
  import: { conditions: IMPORT, extensions: [] },
  /** As Node's `require` does it, where a source stands for the `.js` that it compiles to. */
  require: { conditions: REQUIRE, extensions: [...SOURCES, '.json', '.node'] },
  bundler: {
    conditions: IMPORT,
    extensions: [...SOURCES, '.mjs', '.mts', '.cjs', '.vue', '.json'],
    findsSources: true,
  },
  /** TypeScript never adds `.json`. */
  typescript: {
    conditions: ['types', ...IMPORT],
    extensions: ['.ts', '.tsx', '.d.ts', '.js', '.jsx'],
    findsSources: true,
  },
  css: { conditions: ['style', 'import'], extensions: ['.css'] },
} satisfies Record<string, Resolution>;

/** An entry of `exports` or `imports`, and the folder that its paths start from. */
type Mapping = Match & { packageDir: string };

/** Finds the file that a specifier leads to. A package is entered by its real path. */
export class Resolver {
  constructor(private readonly project: Context) {}

  resolve(specifier: string, folder: string, how: Resolution): string | undefined {
    if (isRelative(specifier) || isAbsolute(specifier)) {
      const path = resolve(folder, specifier);
      const namesFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
      return (namesFolder ? undefined : this.asFile(path, how)) ?? this.asFolder(path, how);
    }
    const mapping = this.mappingOf(specifier, folder);
    if (mapping) return this.follow(mapping, how);
    const name = packageNameOf(specifier);
    const packageDir = name === '' || name.startsWith('#') ? undefined : this.project.packages.folderOf(name, folder);
    if (packageDir === undefined) return undefined;
    if (name !== specifier) return this.resolve(`.${specifier.slice(name.length)}`, packageDir, how);
    // Even `import` completes a package's `main`.
    return this.asFolder(packageDir, how.extensions.length > 0 ? how : RESOLUTIONS.require);
  }

  /** The conditions that the specifier's entry of `exports` or `imports` names, beyond those of `how`. */
  otherConditions(specifier: string, folder: string, how: Resolution): string[] {
    const target = isRelative(specifier) ? undefined : this.mappingOf(specifier, folder)?.target;
    return conditionsIn(target).filter((each) => each !== 'default' && !how.conditions.includes(each));
  }

  /** Nothing if no map has a say. A subpath that a map does not offer is shut. */
  private mappingOf(specifier: string, folder: string): Mapping | undefined {
    const [own] = this.project.manifestsAbove(folder);
    const within = (packageDir: string, map: unknown, key: string): Mapping | undefined =>
      isRecord(map) ? { packageDir, ...(matchIn(map, key) ?? { target: null, fill: String }) } : undefined;
    if (specifier.startsWith('#')) return own && within(own.folder, own.fields.imports, specifier);

    const name = packageNameOf(specifier);
    const isOwn = own?.fields.name === name && exportsMapOf(own.fields);
    const packageDir = isOwn ? own.folder : name && this.project.packages.folderOf(name, folder);
    if (!packageDir) return undefined;
    return within(packageDir, exportsMapOf(this.fieldsIn(packageDir)), `.${specifier.slice(name.length)}`);
  }

  private follow({ target, fill, packageDir }: Mapping, how: Resolution): string | undefined {
    const path = pathUnder(how.conditions, target);
    if (!path || path.startsWith('#')) return undefined;
    if (isRelative(path)) return this.asFile(join(packageDir, fill(path)), how.findsSources ? how : RESOLUTIONS.import);
    // Only `imports` can lead on to another package.
    const { name, imports } = this.fieldsIn(packageDir);
    return isRecord(imports) && packageNameOf(path) !== name ? this.resolve(fill(path), packageDir, how) : undefined;
  }

  private asFile(path: string, { extensions, findsSources }: Resolution): string | undefined {
    const [folder, name] = [dirname(path), basename(path)];
    const isListed = (candidate: string): boolean => {
      const entry = this.project.disk.entriesOf(folder).get(candidate);
      return entry !== undefined && (entry.isFile() || this.project.disk.isFile(join(folder, candidate)));
    };
    const [, stem, kind = ''] = (findsSources && /^(.*)\.([cm]?)jsx?$/.exec(name)) || [];
    const sources = stem === undefined ? [] : [`${stem}.${kind}ts`, `${stem}.tsx`];
    const declarations = stem !== undefined && extensions[0] === '.ts' ? [`${stem}.d.${kind}ts`] : [];
    const names = [...sources, ...declarations, name, ...extensions.map((extension) => name + extension)];
    const found = names.find(isListed);
    // A disk that ignores case has more files than its listing shows.
    return found === undefined ? [path].find(this.project.disk.isFile) : join(folder, found);
  }

  private asFolder(folder: string, how: Resolution): string | undefined {
    if (how.extensions.length === 0 || this.project.disk.kindOf(folder) !== 'folder') return undefined;
    const { main, types, typings } = this.fieldsIn(folder);
    const named = stringsIn(how.conditions.includes('types') ? [types, typings, main] : main);
    for (const path of [...named.flatMap((each) => [each, `${each}/index`]), 'index']) {
      const file = this.asFile(join(folder, path), how);
      if (file !== undefined) return file;
    }
    return undefined;
  }

  private fieldsIn(folder: string): Record<string, unknown> {
    const { disk } = this.project;
    return disk.has(folder, 'package.json') ? mapAt(disk.jsonOf(join(folder, 'package.json'))) : {};
  }
}
