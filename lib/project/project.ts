import { dirname } from 'node:path';
import { memo, once } from '../memo';
import { Disk } from './disk';
import { importMapOf } from './import-map';
import { type Manifest, manifestFinder } from './manifest';
import { JsonSieve, type Scope } from './may-be-json';
import { Tsconfigs } from './ownership';
import { Packages } from './packages';
import { type Request, Resolver, type Target } from './resolve';
import { Workspaces } from './workspace';

const SCOPING_NAMES = ['package.json', 'tsconfig.json', 'jsconfig.json', 'deno.json', 'deno.jsonc', 'node_modules'];

/** What a run has learnt of the disk. Nothing is read until a file asks for it, and nothing twice. */
export class Project {
  readonly disk = new Disk();
  readonly manifestsAbove = manifestFinder(this.disk);
  readonly workspaces = new Workspaces(this.disk, this.manifestsAbove);
  readonly packages = new Packages(this.disk, this.manifestsAbove, this.workspaces);
  readonly tsconfigs = new Tsconfigs(this.disk, this.packages.homeOf);
  readonly importMapsAbove = this.disk.finderOf(['deno.json', 'deno.jsonc'], (path) => importMapOf(this.disk, path));
  readonly sieve = new JsonSieve(this.disk, (folder) => this.scopeOf(folder));
  readonly resolver = new Resolver(this.disk);

  /** A folder with no config and no `node_modules` of its own shares that of its parent. */
  private readonly scopeOf: (folder: string) => Scope = memo((folder: string) => {
    const parent = this.disk.enclosing(folder);
    if (parent !== undefined && !SCOPING_NAMES.some((name) => this.disk.has(folder, name))) return this.scopeOf(parent);
    const aliases = [...this.importMapsAbove(folder), ...this.tsconfigs.aliasesAbove(folder)];
    return { manifests: this.manifestsAbove(folder), moduleFolders: this.disk.moduleFolders(folder), aliases };
  });

  /** `path` is absolute. */
  file(path: string): ProjectFile {
    return new ProjectFile(this, path);
  }
}

/** The project facts that bear on one file. */
export class ProjectFile {
  private readonly folder: string;

  constructor(
    readonly project: Project,
    readonly path: string,
  ) {
    this.folder = dirname(path);
  }

  mayBeJson(specifier: string): boolean {
    return this.project.sieve.passes(specifier, this.folder);
  }

  /** Nothing unless the specifier leads to JSON or, where it leads nowhere, ends in `.json`. */
  resolveJson(specifier: string, by: Request['by']): Target | undefined {
    if (!this.mayBeJson(specifier)) return undefined;
    return this.project.resolver.json(this.request(specifier, by), /\.[cm]?tsx?$/.test(this.path));
  }

  resolveAsset(specifier: string, extension?: string): Target {
    return this.project.resolver.asset(this.request(specifier, 'import'), extension);
  }

  textOf({ path }: Target): string | undefined {
    return path === undefined ? undefined : this.project.disk.textOf(path);
  }

  jsonOf({ path }: Target): unknown {
    return path === undefined ? undefined : this.project.disk.jsonOf(path);
  }

  manifests(): Manifest[] {
    return this.project.manifestsAbove(this.folder);
  }

  private request(specifier: string, by: Request['by']): Request {
    return { specifier, by, folder: this.folder, aliasesOf: this.aliasesOf };
  }

  readonly aliasesOf = (specifier: string): string[] => [
    ...this.project.importMapsAbove(this.folder).flatMap((targetsOf) => targetsOf(specifier)),
    ...(this.ownership().configs[0]?.aliasesOf(specifier) ?? []),
  ];

  readonly ownership = once(() => {
    // A component's script belongs where a TypeScript file beside it would.
    const standIn = /\.(?:vue|svelte|astro)$/.test(this.path) ? `${this.path}.ts` : this.path;
    return this.project.tsconfigs.ownershipOf(standIn, this.manifests()[0]);
  });
}
