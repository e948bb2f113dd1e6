import { isBuiltin } from 'node:module';
import { extname, join } from 'node:path';
import { picomatch } from '../libraries';
import { memo } from '../memo';
import type { Scan, ScannedImport } from '../syntax/scanner';
import type { Disk } from './disk';
import type { Lookup } from './lookup';
import { isInstalled, isModule, isRelative, isTypeScript, relativePath, withoutLoaders } from './paths';
import { type ModuleImports, Reach } from './reach';
import { type Resolution, RESOLUTIONS } from './resolve';
import { scanModule } from './scan-module';
import { decoded, type Importer } from './targets';

type Context = { disk: Disk; file(path: string): Importer; lookupIn(folder: string): Lookup };

/** Whose rules the imports are followed by. */
type Host = 'node' | 'bundler' | 'typescript';

const NOT_SOURCE = /^(?:node_modules|dist|coverage|\.(?!storybook|vitepress|github).*)$/;
/** `node:fs` and `virtual:x`, but not `C:/x`. */
const SCHEME = /^[a-z][\w+-]+:/;

/** Every import, re-export, `import()` and `require` of the project. A file is read only when a question leads to it. */
export class ModuleGraph {
  constructor(private readonly project: Context) {}

  /** Empty for a file that holds no script. */
  readonly scanOf = memo((path: string): Scan => {
    const mayHoldScript = isModule(path) || ['', '.htm', '.html'].includes(extname(path));
    return scanModule(path, mayHoldScript ? (this.project.disk.readText(path) ?? '') : '');
  });

  moduleAt(path: string, host: Host): ModuleImports {
    return this.modulesFor(host)(path);
  }

  /** The specifiers that a file loads at run time, and that are not relative. */
  packagesImportedBy(path: string): string[] {
    return this.scanOf(path).imports.flatMap(({ specifier = '.', isTypeOnly }) =>
      isTypeOnly || isRelative(specifier) ? [] : specifier,
    );
  }

  reachOf(entries: readonly string[], host: Host = 'bundler'): Reach {
    return new Reach(entries, this.modulesFor(host));
  }

  /** The modules in and below a folder, without build output and installs. */
  readonly modulesBelow = memo((folder: string): string[] =>
    this.project.disk.filesBelow(folder, (_, name) => !NOT_SOURCE.test(name)).filter(isModule),
  );

  private readonly modulesFor = memo((host: Host) =>
    memo((path: string): ModuleImports => {
      const file = this.project.file(path);
      const module: ModuleImports = { edges: [], unresolved: [] };
      for (const source of this.scanOf(path).imports) {
        if (source.isTypeOnly && host !== 'typescript') continue;
        const targets = targetsOf(this.project, file, source, host);
        const followed = targets?.filter((target) => isInstalled(path) || !isInstalled(target));
        if (followed) module.edges.push(...followed.map((target) => ({ source, path: target })));
        else module.unresolved.push(source);
      }
      return module;
    }),
  );
}

/** Empty for an import of a library, and nothing if it is not known where the import leads. */
function targetsOf(project: Context, file: Importer, source: ScannedImport, host: Host): string[] | undefined {
  if (source.specifier === undefined) return source.endsInJson ? [] : undefined;
  if (source.isGlob) return host === 'typescript' ? [] : matchesOf(project.disk, file.folder, source.specifier);
  const specifier = host === 'bundler' ? withoutLoaders(source.specifier) : source.specifier;
  const how = resolutionOf(host, source, file.path);
  if (isRelative(specifier)) {
    const path = file.resolve(how === RESOLUTIONS.import ? decoded(specifier) : specifier, how);
    return path === undefined ? undefined : [path];
  }
  if (isBuiltin(specifier) || SCHEME.test(specifier)) return [];

  const lookup = isInstalled(file.path) ? undefined : project.lookupIn(file.folder);
  if (!lookup || lookup.mayBeOwnFile(specifier)) {
    // Only Node's conditions are known. Any other host may be set up with any of them.
    const others = host === 'node' ? [] : file.project.resolver.otherConditions(specifier, file.folder, how);
    const ways = [how, ...others.map((condition) => ({ ...how, conditions: [condition, ...how.conditions] }))];
    const paths = ways.flatMap((way) => file.resolve(specifier, way) ?? []);
    if (paths.length > 0) return [...new Set(paths)];
  }
  return lookup?.isPackage(specifier) ? [] : undefined;
}

/** The files that a template such as `./locales/*.js` can stand for. One that names no folder could be anything. */
function matchesOf(disk: Disk, folder: string, glob: string): string[] | undefined {
  const base = glob.slice(0, glob.lastIndexOf('/', glob.indexOf('*')) + 1);
  if (!isRelative(base) || /^[./]*$/.test(base)) return undefined;
  const top = join(folder, base.slice(0, -1));
  const pattern = glob.slice(base.length);
  const matches = picomatch()([pattern, `${pattern}.*`, `${pattern}/index.*`]);
  const files = disk.filesBelow(top, (_, name) => name !== 'node_modules');
  return files.filter((path) => matches(relativePath(top, path)));
}

function resolutionOf(host: Host, { form }: ScannedImport, importer: string): Resolution {
  if (host !== 'node') return RESOLUTIONS[host];
  return form === 'require' && !isTypeScript(importer) ? RESOLUTIONS.require : RESOLUTIONS.import;
}
