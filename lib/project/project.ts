import { dirname } from 'node:path';
import { memo, once } from '../memo';
import { Commands } from './commands';
import { Configs } from './configs';
import { Disk } from './disk';
import { ModuleGraph } from './graph';
import { importMapOf } from './import-map';
import { type ConfigProblem, type Manifest, readManifest } from './manifest';
import { JsonFilter, type LookupPlaces } from './may-be-json';
import { Packages } from './packages';
import { isRelative, packageNameOf, pathForTsconfig } from './paths';
import { type Resolution, Resolver } from './resolve';
import { assetTargetOf, type Importer, jsonTargetOf, type Target } from './targets';
import type { Tsconfig } from './tsconfig';
import { isSound, Tsconfigs } from './tsconfigs';
import { Workspaces } from './workspace';

const SCOPING_NAMES = ['package.json', 'tsconfig.json', 'jsconfig.json', 'deno.json', 'deno.jsonc', 'node_modules'];

/** What a run knows of the project's files. Nothing is read until a file asks for it, and no config twice. */
export class Project {
  /** The lock and workspace files that were needed, and could not be parsed. */
  readonly unparsed: ConfigProblem[] = [];
  private readonly report = (problem: ConfigProblem): void => void this.unparsed.push(problem);

  readonly disk = new Disk();
  /** The package.json files at and above a folder, nearest first. */
  readonly manifestsAbove = this.disk.finderOf(['package.json'], (path) => readManifest(this.disk, path));
  readonly workspaces = new Workspaces(this.disk, this.manifestsAbove, this.report);
  readonly packages = new Packages(this.disk, this.manifestsAbove, this.workspaces, this.report);
  readonly tsconfigs = new Tsconfigs(this.disk, this.packages.folderOf);
  readonly importMapsAbove = this.disk.finderOf(['deno.json', 'deno.jsonc'], (path) => importMapOf(this.disk, path));
  readonly resolver = new Resolver(this.disk, this.manifestsAbove, this.packages.folderOf);
  readonly jsonFilter = new JsonFilter(this.disk, this.resolver, (folder) => this.placesOf(folder));
  readonly configs = new Configs(this.disk, this.resolver);
  readonly commands = new Commands(this.disk, this.manifestsAbove, this.workspaces, this.configs);
  readonly graph: ModuleGraph = new ModuleGraph(this.disk, this.manifestsAbove, this);

  /** A folder with no config and no `node_modules` of its own shares those of its parent. */
  readonly placesOf: (folder: string) => LookupPlaces = memo((folder: string) => {
    const parent = this.disk.parentOf(folder);
    if (parent !== undefined && !SCOPING_NAMES.some((name) => this.disk.has(folder, name)))
      return this.placesOf(parent);
    const tsconfigs = this.tsconfigs.withAliasesAbove(folder);
    const aliases = [...this.importMapsAbove(folder), ...tsconfigs.map(({ aliasesOf }) => aliasesOf)];
    return { folder, manifests: this.manifestsAbove(folder), aliases };
  });

  /** The package that a folder lies in. Outside any package, the folder stands for one. */
  readonly manifestOf = memo(
    (folder: string): Manifest => this.manifestsAbove(folder)[0] ?? { folder, path: folder, fields: {} },
  );

  /** Whether a bare specifier may be an alias, or names the folder's own package or another of its workspace. */
  mayBeOwnFile(specifier: string, folder: string): boolean {
    const name = packageNameOf(specifier);
    const { manifests, aliases } = this.placesOf(folder);
    return (
      specifier.startsWith('#') ||
      manifests.some(({ fields }) => fields.name === name) ||
      this.workspaces.memberNamed(name, folder) !== undefined ||
      aliases.some((aliasesOf) => aliasesOf(specifier).length > 0)
    );
  }

  /** `path` is absolute. */
  file(path: string): ProjectFile {
    return new ProjectFile(this, path);
  }
}

/** The project facts that bear on one file. */
export class ProjectFile implements Importer {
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

  otherConditions(specifier: string, how: Resolution): string[] {
    return this.project.resolver.otherConditions(specifier, this.folder, how);
  }

  mayResolveToJson(specifier: string): boolean {
    return this.project.jsonFilter.mayResolveToJson(specifier, this.folder);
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
    const { aliases } = this.project.placesOf(this.folder);
    if (aliases.length === 0 || isRelative(specifier)) return [];
    const own = this.tsconfig();
    const sources = own ? [...this.project.importMapsAbove(this.folder), own.aliasesOf] : aliases;
    return sources.flatMap((aliasesOf) => aliasesOf(specifier));
  }

  private readonly nearestTsconfig = once(() => this.project.tsconfigs.nearestTo(pathForTsconfig(this.path)));
}
