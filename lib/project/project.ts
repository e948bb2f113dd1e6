import { dirname, isAbsolute, resolve } from 'node:path';
import { memo, once } from '../memo';
import { Commands } from './commands';
import { Configs } from './configs';
import { Disk } from './disk';
import { ModuleGraph } from './graph';
import { importMapOf, Lookup, mayBeJsonAt } from './lookup';
import { type ConfigProblem, type Manifest, readManifest } from './manifest';
import { Packages } from './packages';
import { isRelative, pathForTsconfig } from './paths';
import { type Resolution, Resolver } from './resolve';
import { assetTargetOf, jsonTargetOf, type Target } from './targets';
import type { Tsconfig } from './tsconfig';
import { isSound, Tsconfigs } from './tsconfigs';
import { Workspaces } from './workspace';

/** What can change the meaning of a bare specifier in a folder. */
const SCOPING_NAMES = ['package.json', 'tsconfig.json', 'jsconfig.json', 'deno.json', 'deno.jsonc', 'node_modules'];

/** What a run knows of the project's files. Nothing is read until a file asks for it, and no config twice. */
export class Project {
  /** The lock and workspace files that were needed, and could not be parsed. */
  readonly unparsed: ConfigProblem[] = [];

  readonly disk = new Disk();
  /** The package.json files at and above a folder, nearest first. */
  readonly manifestsAbove = this.disk.finderOf(['package.json'], (path) => readManifest(this.disk, path));
  readonly importMapsAbove = this.disk.finderOf(['deno.json', 'deno.jsonc'], (path) => importMapOf(this.disk, path));
  readonly workspaces = new Workspaces(this);
  readonly packages = new Packages(this);
  readonly tsconfigs = new Tsconfigs(this);
  readonly resolver = new Resolver(this);
  readonly configs = new Configs(this);
  readonly commands = new Commands(this);
  readonly graph = new ModuleGraph(this);

  readonly lookupIn = memo((folder: string): Lookup => {
    const parent = this.disk.parentOf(folder);
    const hasOwn = parent === undefined || SCOPING_NAMES.some((name) => this.disk.has(folder, name));
    return hasOwn ? new Lookup(this, folder) : this.lookupIn(parent);
  });

  /** The package that a folder lies in. Outside any package, the folder stands for one. */
  readonly manifestOf = memo(
    (folder: string): Manifest => this.manifestsAbove(folder)[0] ?? { folder, path: folder, fields: {} },
  );

  mayBeOwnFile(specifier: string, folder: string): boolean {
    return this.lookupIn(folder).mayBeOwnFile(specifier);
  }

  /** `path` is absolute. */
  file(path: string): ProjectFile {
    return new ProjectFile(this, path);
  }
}

/** The project facts that bear on one file. */
export class ProjectFile {
  readonly folder: string;

  constructor(
    readonly project: Project,
    readonly path: string,
  ) {
    this.folder = dirname(path);
  }

  manifests(): Manifest[] {
    return this.project.manifestsAbove(this.folder);
  }

  /** The nearest tsconfig that includes it. */
  tsconfig(): Tsconfig | undefined {
    const nearest = this.nearestTsconfig();
    return nearest && isSound(nearest) ? nearest : undefined;
  }

  /** The malformed package.json that its facts depend on or, for TypeScript, the malformed tsconfig. */
  problem(isTypeScript: boolean): ConfigProblem | undefined {
    const nearest = isTypeScript ? this.nearestTsconfig() : undefined;
    return this.manifests()[0]?.problem ?? (nearest && !isSound(nearest) ? nearest : undefined);
  }

  resolve(specifier: string, how: Resolution): string | undefined {
    for (const candidate of [...this.aliasesOf(specifier), specifier]) {
      const path = this.project.resolver.resolve(candidate, this.folder, how);
      if (path !== undefined) return path;
    }
    return undefined;
  }

  /** Rules out the specifiers that cannot lead to JSON. That is nearly all, and a file with no other is never parsed. */
  mayResolveToJson(specifier: string): boolean {
    if (specifier.endsWith('.json')) return true;
    if (!isRelative(specifier) && !isAbsolute(specifier))
      return this.project.lookupIn(this.folder).mayBeJson(specifier);
    return !/\.[cm]?[jt]sx?$/.test(specifier) && mayBeJsonAt(this.project, resolve(this.folder, specifier));
  }

  resolveJson(specifier: string, by: 'import' | 'require'): Target | undefined {
    return this.mayResolveToJson(specifier) ? jsonTargetOf(this, specifier, by) : undefined;
  }

  resolveAsset(specifier: string, extension: '.css' | ''): Target {
    return assetTargetOf(this, specifier, extension);
  }

  textOf({ path }: Target): string | undefined {
    return path === undefined ? undefined : this.project.disk.textOf(path);
  }

  jsonOf({ path }: Target): unknown {
    return path === undefined ? undefined : this.project.disk.jsonOf(path);
  }

  /** A file that no tsconfig includes gets the aliases of all those above it, since one of them may import it. */
  private aliasesOf(specifier: string): string[] {
    const aliases = isRelative(specifier) ? [] : this.project.lookupIn(this.folder).aliases;
    const own = aliases.length > 0 && this.tsconfig();
    const sources = own ? [...this.project.importMapsAbove(this.folder), own.aliasesOf] : aliases;
    return sources.flatMap((aliasesOf) => aliasesOf(specifier));
  }

  private readonly nearestTsconfig = once(() => this.project.tsconfigs.nearestTo(pathForTsconfig(this.path)));
}
