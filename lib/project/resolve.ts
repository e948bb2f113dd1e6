import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { enhancedResolve } from '../libraries';
import { memo, once } from '../memo';
import type { Disk } from './disk';
import { isRelative, toPosix } from './paths';

/** A file that a specifier leads to, or is taken to lead to. */
export interface Target {
  /** Missing if nothing was found, as with a bundler's alias or a package that is not installed. */
  path?: string;
  /** How `import` spells it. Missing if no specifier gives `import` the same file. */
  spelling?: string;
}

export interface Request {
  specifier: string;
  folder: string;
  by: 'import' | 'require';
  aliasesOf(specifier: string): string[];
}

const SOURCES = ['.js', '.ts', '.tsx', '.jsx', '.d.ts'];

const MODES = {
  /** As Node's `import` does it. */
  exact: { conditionNames: ['node', 'import'], fullySpecified: true, extensions: ['.js', '.json'] },
  /** As Node's `require` does it, where a source stands for the `.js` that it compiles to. */
  require: { conditionNames: ['node', 'require'], extensions: [...SOURCES, '.json', '.node'] },
  /** As bundlers do it. */
  import: { conditionNames: ['node', 'import'], extensions: [...SOURCES, '.mjs', '.mts', '.cjs', '.vue', '.json'] },
  /** As TypeScript does it, which never adds `.json`. */
  typescript: { conditionNames: ['node', 'import'], extensions: SOURCES },
  css: { conditionNames: ['style', 'import'], extensions: ['.css'] },
};

type Mode = keyof typeof MODES;

export class Resolver {
  constructor(private readonly disk: Disk) {}

  /** Nothing if the specifier leads to something other than JSON. */
  json(request: Request, isTypeScript: boolean): Target | undefined {
    const { specifier, by } = request;
    const exact = by === 'import' ? this.find(request, 'exact', decoded(specifier)) : undefined;
    const isSource =
      !exact &&
      isTypeScript &&
      !specifier.endsWith('.json') &&
      this.find(request, 'typescript', specifier)?.endsWith('.json') === false;
    if (isSource) return undefined;
    const path = exact ?? this.find(request, by, specifier);
    if (path === undefined) return specifier.endsWith('.json') ? { spelling: asUrl(request, specifier) } : undefined;
    return path.endsWith('.json')
      ? { path, spelling: exact ? specifier : this.spellingOf(request, path, '.json') }
      : undefined;
  }

  /** For a file that a loader reads. `extension` is what that loader would add. */
  asset(request: Request, extension = ''): Target {
    const path = this.find(request, extension === '.css' ? 'css' : 'exact', request.specifier);
    if (path !== undefined) return { path, spelling: this.spellingOf(request, path, extension) };
    return /\.\w+$/.test(request.specifier) ? { spelling: request.specifier } : {};
  }

  /** The file that an import leads to, where `./a.js` can stand for `./a.ts`. */
  script(folder: string, specifier: string): string | undefined {
    const request: Request = { specifier, folder, by: 'import', aliasesOf: () => [] };
    const source = specifier.replace(/\.([cm]?)js(x?)$/, '.$1ts$2');
    const sources = source === specifier ? [] : [source, `${source}x`];
    return firstOf([specifier, ...sources], (spelling) => this.find(request, 'import', spelling));
  }

  /** The user's own spelling if it works, or else the least that must be added to it. */
  private spellingOf(request: Request, path: string, extension: string): string | undefined {
    const { specifier } = request;
    const folder = specifier.replace(/\/$/, '');
    const candidates = [
      specifier,
      specifier + extension,
      `${folder}/${basename(path)}`,
      `${folder}/${basename(dirname(path))}/${basename(path)}`,
    ];
    const found = candidates.find((candidate) => this.find(request, 'exact', candidate) === path);
    if (found !== undefined || !isRelative(specifier)) return found && asUrl(request, found);
    const route = toPosix(relative(request.folder, path));
    return asUrl(request, isRelative(route) ? route : `./${route}`);
  }

  private find({ folder, aliasesOf }: Request, mode: Mode, specifier: string): string | undefined {
    return firstOf(isRelative(specifier) ? [specifier] : [...aliasesOf(specifier), specifier], (candidate) =>
      isRelative(candidate) || isAbsolute(candidate)
        ? this.byPath(folder, mode, candidate)
        : this.byManifest(folder, mode, candidate),
    );
  }

  /** The commonest case by far. It spares loading the resolver, which only a package.json calls for. */
  private byPath(folder: string, mode: Mode, specifier: string): string | undefined {
    const path = resolve(folder, specifier);
    const extensions = mode === 'exact' ? [] : MODES[mode].extensions;
    const fileAmong = (stem: string, endings: string[]): string | undefined =>
      endings.map((ending) => stem + ending).find((each) => this.disk.kindOf(each) === 'file');
    const namesFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
    const file = namesFolder ? undefined : fileAmong(path, ['', ...extensions]);
    if (file !== undefined || mode === 'exact' || this.disk.kindOf(path) !== 'folder') return file;
    return this.disk.has(path, 'package.json')
      ? this.byManifest(path, mode, './')
      : fileAmong(join(path, 'index'), extensions);
  }

  private byManifest(folder: string, mode: Mode, specifier: string): string | undefined {
    try {
      // The resolver reads `?` and `#` as a query and a fragment unless they are escaped.
      const path = this.resolverFor(mode).resolveSync({}, folder, specifier.replace(/(?!^)[?#]/g, '\0$&'));
      return path ? path.replaceAll('\0', '') : undefined;
    } catch {
      // Not found is an answer.
      return undefined;
    }
  }

  private readonly fileSystem = once(() => new (enhancedResolve().CachedInputFileSystem)(fs as never, Infinity));

  private readonly resolverFor = memo((mode: Mode) =>
    enhancedResolve().ResolverFactory.createResolver({
      ...MODES[mode],
      fileSystem: this.fileSystem(),
      symlinks: false,
      useSyncFileSystemCalls: true,
    }),
  );
}

function firstOf(specifiers: string[], find: (specifier: string) => string | undefined): string | undefined {
  for (const specifier of specifiers) {
    const path = find(specifier);
    if (path !== undefined) return path;
  }
  return undefined;
}

/** `require` takes a path, and `import` a URL. */
function asUrl({ by }: Request, specifier: string): string {
  return by === 'require' ? specifier.replace(/(?!^)[#?%]/g, encodeURIComponent) : specifier;
}

function decoded(specifier: string): string {
  try {
    return decodeURIComponent(specifier);
  } catch {
    return specifier;
  }
}
