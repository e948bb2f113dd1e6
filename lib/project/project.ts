import { dirname, extname, relative } from 'node:path';
import { memo, once } from '../memo';
import type { ParsedModule } from '../syntax/module';
import { Compiler } from './compiler';
import type { Constraint } from './constraint';
import { Disk } from './disk';
import { type ConfigProblem, type Manifest, manifestFinder } from './manifest';
import { JsonSieve } from './may-be-json';
import { type ModuleKind, moduleKindOf } from './module-kind';
import { toPosix } from './paths';
import { type Request, Resolver, type Target } from './resolve';
import { constraintsOn } from './toolchain';
import { Tools } from './tools';
import { type Tsconfig, Tsconfigs } from './tsconfig';

/** What a run has learnt of the disk. Nothing is read until a file asks for it, and nothing twice. */
export class Project {
  readonly disk = new Disk();
  readonly manifestsAbove = manifestFinder(this.disk);
  readonly tsconfigs = new Tsconfigs(this.disk);
  readonly sieve = new JsonSieve(this.disk, this.manifestsAbove);
  readonly resolver = new Resolver(this.disk);
  readonly toolsOf = memo((manifests: Manifest[]) => new Tools(this.disk, manifests));
  readonly constraints = new Map<string, Constraint[]>();

  readonly compilerOf = memo((tsconfig: Tsconfig) => {
    const typescript = this.toolsOf(this.manifestsAbove(dirname(tsconfig.path))).find('typescript');
    return new Compiler(tsconfig, typescript, this.disk);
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
    private readonly project: Project,
    readonly path: string,
  ) {
    this.folder = dirname(path);
  }

  mayBeJson(specifier: string): boolean {
    return this.project.sieve.passes(specifier, this.folder, this.aliasesOf);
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

  tools(): Tools {
    return this.project.toolsOf(this.manifests());
  }

  /** The malformed package.json or tsconfig that a script's facts depend on. */
  problemFor(module: ParsedModule): ConfigProblem | undefined {
    const { language } = module.surroundings;
    return this.manifests()[0]?.problem ?? (language === 'js' ? undefined : this.ownership().problem);
  }

  /** The tsconfigs that compile or check a script. JavaScript is often listed only for the editor's sake. */
  compilersOf({ surroundings }: ParsedModule): Compiler[] {
    const compilers = this.ownership().configs.map(this.project.compilerOf);
    if (surroundings.language !== 'js') return compilers;
    return surroundings.kind
      ? []
      : compilers.filter(
          ({ emits, checksJs, tsconfig }) => checksJs || (emits && tsconfig.config.compilerOptions?.outDir),
        );
  }

  /** The tsconfig whose output is what runs. */
  emitterOf(module: ParsedModule): Compiler | undefined {
    const [owner] = module.surroundings.kind ? [] : this.compilersOf(module);
    return module.surroundings.language !== 'js' || owner?.emits ? owner : undefined;
  }

  kindOf(module: ParsedModule, assumeEsm: boolean): ModuleKind {
    const hasProblem = this.problemFor(module) !== undefined;
    return moduleKindOf(module, {
      path: this.path,
      manifest: this.manifests()[0],
      compiler: this.emitterOf(module),
      hasProblem,
      assumeEsm,
    });
  }

  constraintsOn(module: ParsedModule): Constraint[] {
    const compilers = this.compilersOf(module);
    const isTypeScript = module.surroundings.language !== 'js';
    const root = this.manifests()[0]?.folder ?? this.folder;
    const isBuilt =
      module.surroundings.language !== 'dts' &&
      !module.program.interpreter &&
      !RUN_AS_IS.test(toPosix(relative(root, this.path)));
    const extension = extname(this.path);
    const key = [root, extension, isTypeScript, isBuilt, ...compilers.map(({ tsconfig }) => tsconfig.path)].join('\0');

    const constraints =
      this.project.constraints.get(key) ??
      constraintsOn({ tools: this.tools(), compilers, isTypeScript, extension, isBuilt });
    this.project.constraints.set(key, constraints);
    return constraints;
  }

  private manifests(): Manifest[] {
    return this.project.manifestsAbove(this.folder);
  }

  private request(specifier: string, by: Request['by']): Request {
    return { specifier, by, folder: this.folder, aliasesOf: this.aliasesOf };
  }

  private readonly aliasesOf = (specifier: string): string[] => this.ownership().configs[0]?.aliasesOf(specifier) ?? [];

  private readonly ownership = once(() => {
    // A component's script belongs where a TypeScript file beside it would.
    const standIn = /\.(?:vue|svelte|astro)$/.test(this.path) ? `${this.path}.ts` : this.path;
    return this.project.tsconfigs.ownershipOf(standIn, this.manifests()[0]);
  });
}

/** Files that Node runs without the project's bundler or transpiler. */
const RUN_AS_IS = /^(?:scripts?|bin|tools)\/|^[^/]*\.config\.[^/]+$|^(?:\.[^/]+rc|gulpfile|Gruntfile)\.[^/]+$/;
