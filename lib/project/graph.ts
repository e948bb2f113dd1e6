import { isBuiltin } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { picomatch } from '../libraries';
import { entryIn, memo } from '../memo';
import { type Scan, type ScannedImport } from '../syntax/scanner';
import { type Disk } from './disk';
import { declaredNames, type Manifest } from './manifest';
import { isBelow, isInstalled, isModule, isRelative, isTypeScript, packageNameOf, relativePath } from './paths';
import { type ModuleImports, Reach } from './reach';
import { type Resolution, RESOLUTIONS } from './resolve';
import { scanModule } from './scan-module';
import { decoded, type Importer } from './targets';

/** Whose rules the imports are followed by. */
export type Host = 'node' | 'bundler' | 'typescript';

interface GraphProject {
  file(path: string): Importer;
  /** Folders with the same one resolve a bare specifier alike. */
  placesOf(folder: string): object;
  mayBeOwnFile(specifier: string, folder: string): boolean;
}

const NOT_SOURCE = /^(?:node_modules|dist|coverage|\.(?!storybook|vitepress|github).*)$/;
/** `node:fs` and `virtual:x`, but not `C:/x`. */
const SCHEME = /^[a-z][\w+-]+:/;

/** An array that has grown keeps room to spare, which adds up over every file of a large project. */
const compact = <Item>(items: Item[]): Item[] => items.slice();

/** Every import, re-export, `import()` and `require` of the project. A file is read only when a question leads to it. */
export class ModuleGraph {
  constructor(
    private readonly disk: Disk,
    private readonly manifestsAbove: (folder: string) => Manifest[],
    private readonly project: GraphProject,
  ) {}

  /** Empty for a file that holds no script. */
  readonly scanOf: (path: string) => Scan = memo((path: string) => {
    const text = isModule(path) || /^(?:\.html?)?$/.test(extname(path)) ? (this.disk.readText(path) ?? '') : '';
    const { imports, hasModuleSyntax, isExact } = scanModule(path, text);
    for (const each of imports) each.specifier &&= this.shared(each.specifier);
    return { imports: compact(imports), hasModuleSyntax, isExact };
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
    return new Reach(entries, (path) => this.moduleAt(path, host));
  }

  /** The modules in and below a folder, without build output and installs. */
  readonly modulesBelow: (folder: string) => string[] = memo((folder: string) =>
    this.disk
      .filesBelow(folder, (_, name) => !NOT_SOURCE.test(name))
      .filter(isModule)
      .map(this.shared),
  );

  /** The files outside a folder that a module imports by a path or an alias. */
  importsLeaving(path: string, folder: string): string[] {
    return this.moduleAt(path, 'bundler').edges.flatMap((edge) => (isBelow(folder, edge.path) ? [] : edge.path));
  }

  /** One string for each path or specifier, however many files have it. */
  private readonly shared = memo((text: string) => text);

  private readonly modulesFor = memo((host: Host) =>
    memo((path: string): ModuleImports => {
      const file = this.project.file(path);
      const { imports } = this.scanOf(path);
      const module: ModuleImports = { edges: [], unresolved: [] };
      for (const source of imports) {
        if (source.isTypeOnly && host !== 'typescript') continue;
        const targets = this.targetsOf(file, source, host);
        if (targets) module.edges.push(...targets.map((target) => ({ source, path: this.shared(target) })));
        else module.unresolved.push(source);
      }
      return { ...module, edges: compact(module.edges) };
    }),
  );

  /** Empty for an import of a library, and nothing if it is not known where the import leads. */
  private targetsOf(file: Importer, source: ScannedImport, host: Host): string[] | undefined {
    if (source.specifier === undefined) return source.endsInJson ? [] : undefined;
    if (source.isGlob) return host === 'typescript' ? [] : this.matchesOf(source.specifier, dirname(file.path));
    const specifier = host === 'bundler' ? source.specifier.replace(/^.*!|\?.*/g, '') : source.specifier;
    if (!isRelative(specifier) && this.isForeign(specifier, file.path)) return [];

    const how = resolutionOf(host, source, file.path);
    const isOfInstall = isInstalled(file.path);
    const isOwn = (path: string | undefined): path is string =>
      path !== undefined && (isOfInstall || !isInstalled(path));
    if (isRelative(specifier)) {
      const path = file.resolve(how === RESOLUTIONS.import ? decoded(specifier) : specifier, how);
      return path === undefined ? undefined : [path].filter(isOwn);
    }
    if (isOfInstall || this.project.mayBeOwnFile(specifier, dirname(file.path))) {
      // Only Node's conditions are known. Any other host may be set up with any of them.
      const others = host === 'node' ? [] : file.otherConditions(specifier, how);
      const ways = [how, ...others.map((condition) => ({ ...how, conditions: [condition, ...how.conditions] }))];
      const paths = ways.flatMap((way) => file.resolve(specifier, way) ?? []);
      if (paths.length > 0) return [...new Set(paths)].filter(isOwn);
    }
    return !isOfInstall && this.isLibrary(packageNameOf(specifier), dirname(file.path)) ? [] : undefined;
  }

  /** Whether a bare specifier cannot lead into the project. All the files of a package mostly get one answer. */
  private isForeign(specifier: string, importer: string): boolean {
    if (isInstalled(importer)) return isBuiltin(specifier) || SCHEME.test(specifier);
    const folder = dirname(importer);
    return entryIn(this.foreignIn(this.project.placesOf(folder)), specifier, () => {
      if (isBuiltin(specifier) || SCHEME.test(specifier)) return true;
      return !this.project.mayBeOwnFile(specifier, folder) && this.isLibrary(packageNameOf(specifier), folder);
    });
  }

  private readonly foreignIn = memo<object, Map<string, boolean>>(() => new Map());

  /** Any other bare specifier is an alias that a bundler's config sets. */
  private isLibrary(name: string, folder: string): boolean {
    const declares = (manifest: Manifest): boolean =>
      manifest.fields.name === name || declaredNames(manifest).has(name);
    return this.manifestsAbove(folder).some(declares) || this.disk.packageFolder(name, folder) !== undefined;
  }

  /** The files that a template such as `./locales/*.js` can stand for. One that names no folder could be anything. */
  private matchesOf(glob: string, folder: string): string[] | undefined {
    const base = glob.slice(0, glob.lastIndexOf('/', glob.indexOf('*')) + 1);
    if (!isRelative(base) || /^[./]*$/.test(base)) return undefined;
    const top = join(folder, base.slice(0, -1));
    const pattern = glob.slice(base.length);
    const matches = picomatch()([pattern, `${pattern}.*`, `${pattern}/index.*`]);
    const files = this.disk.filesBelow(top, (_, name) => name !== 'node_modules');
    return files.filter((path) => matches(relativePath(top, path)));
  }
}

function resolutionOf(host: Host, { form }: ScannedImport, importer: string): Resolution {
  if (host !== 'node') return RESOLUTIONS[host];
  return form === 'require' && !isTypeScript(importer) ? RESOLUTIONS.require : RESOLUTIONS.import;
}
