import { dirname } from 'node:path';
import { once } from '../memo';
import { isWithin, type Package } from '../project/package';
import { commonFolderOf, isDeclaration, isInside, isInstalled, pathForTsconfig } from '../project/paths';
import type { Project } from '../project/project';
import type { Tsconfig } from '../project/tsconfig';
import type { SourceFile } from './source-file';

/** What one tsconfig means for imports, with the defaults of the project's TypeScript filled in. */
export class Compiler {
  readonly options: Record<string, unknown>;
  readonly emits: boolean;
  readonly checksJs: boolean;

  constructor(
    private readonly project: Project,
    readonly tsconfig: Tsconfig,
    private readonly typescript: Package,
    /** The options that its command line gives. */
    readonly flags: Record<string, unknown> = {},
  ) {
    this.options = { ...tsconfig.fields.compilerOptions, ...flags };
    this.emits = !this.options.noEmit && !this.options.emitDeclarationOnly;
    this.checksJs = Boolean(this.options.checkJs ?? this.isIncomplete());
  }

  readonly module: () => string = once(
    () =>
      this.option('module') ??
      (this.isIncomplete() ? 'esnext' : impliedModule(this.option('target'), this.isAtLeast('6'))),
  );

  /** Whether it goes by a file's extension and its package's `type`, as Node does. */
  followsNode(): boolean {
    return this.module().startsWith('node');
  }

  keepsImportCalls(): boolean {
    return /^(?:node|es|preserve)/.test(this.module());
  }

  compilesToCommonJs({ isModuleToNode }: Pick<SourceFile, 'isModuleToNode'>): boolean {
    return moduleMeansCommonJs(this.module(), isModuleToNode);
  }

  /** Under node16 and later, an `import()` stays one even in CommonJS. */
  turnsIntoRequire(file: SourceFile, form: 'static' | 'dynamic'): boolean {
    return form === 'static' ? this.compilesToCommonJs(file) : !this.keepsImportCalls();
  }

  /** JavaScript is often included only for the editor's sake, and is then parsed but not judged. */
  judges({ isTypeScript, kind, asksForCheck }: SourceFile): boolean {
    if (isTypeScript) return true;
    return !kind && Boolean(this.checksJs || asksForCheck || (this.emits && this.options.outDir));
  }

  resolvesJson(): boolean {
    const isNewNode = /^node(?:20|next)$/.test(this.module()) && this.isAtLeast('5.9');
    return Boolean(this.options.resolveJsonModule ?? (this.resolvesAsBundler() || isNewNode || this.isIncomplete()));
  }

  /** Whether `import data from './x.json'` passes the type check. */
  allowsDefaultImport(): boolean {
    const resolution = this.option('moduleResolution');
    const hasInterop =
      this.options.esModuleInterop || this.followsNode() || this.module() === 'preserve' || this.isAtLeast('6');
    const isOldResolution = resolution === undefined ? this.module() === 'commonjs' : /^node(?:10)?$/.test(resolution);
    return Boolean(
      this.options.allowSyntheticDefaultImports ?? (hasInterop || !isOldResolution || this.isIncomplete()),
    );
  }

  /** Whether an ES module's import of JSON with no attribute fails the type check. */
  demandsAttributes(): boolean {
    return this.followsNode() && this.module() !== 'node16' && this.isAtLeast('5.7');
  }

  resolvesAsBundler(): boolean {
    const resolution = this.option('moduleResolution');
    if (resolution !== undefined) return resolution === 'bundler';
    return this.module() === 'preserve' || (this.isAtLeast('6') && !this.followsNode());
  }

  /** With no `rootDir`, tsc takes the folder that holds every input, so JSON above the sources moves all its output. */
  movesOutputFor(json: string): boolean {
    return !isInstalled(json) && this.options.rootDir === undefined && !isInside(this.rootDir() ?? json, json);
  }

  /** Whether importing the file would have tsc write a copy of it. */
  copies(json: string): boolean {
    const root = this.emits && !isInstalled(json) && !this.tsconfig.listsJson(json) ? this.rootDir() : undefined;
    return root !== undefined && isInside(root, json);
  }

  /** A `composite` project has to list each file that it would copy. */
  needsListing(json: string): boolean {
    const { composite, rootDir = dirname(this.tsconfig.path) } = this.options;
    return (
      Boolean(composite) && !isInstalled(json) && isInside(String(rootDir), json) && !this.tsconfig.listsJson(json)
    );
  }

  canImportJson(json: string | undefined): boolean {
    return this.resolvesJson() && (json === undefined || (!this.movesOutputFor(json) && !this.needsListing(json)));
  }

  /** Whether a declaration file of the project gives a type to an import of CSS. */
  readonly declaresCss: () => boolean = once(() => {
    const texts = this.files().flatMap((path) => (isDeclaration(path) && this.project.disk.textOf(path)) || []);
    const byType = /module\s+['"]\*['"]\s+with\s*\{\s*type:\s*['"]css['"]/;
    return texts.some((text) => /module\s+['"]\*\.css['"]/.test(text) || (this.isAtLeast('7.1') && byType.test(text)));
  });

  includes(path: string): boolean {
    return this.tsconfig.includes(pathForTsconfig(path));
  }

  /** Whether an import could bring in a file that the tsconfig does not include. */
  canImport({ isTypeScript }: SourceFile): boolean {
    const takesKind = isTypeScript || Boolean(this.options.allowJs ?? this.checksJs);
    return takesKind && (Boolean(this.tsconfig.fields.files?.length) || this.files().length > 0);
  }

  /** A tag such as `latest` is the newest, but a range with no version in it says nothing. */
  isAtLeast(version: string): boolean {
    const { typescript } = this;
    return /\d|^(?:latest|next)$/.test(typescript.version) && isWithin(typescript, `>=${version}`) === true;
  }

  private readonly files = once(() => {
    const { disk, graph } = this.project;
    const candidates = this.tsconfig.roots.flatMap((root) => (disk.isFile(root) ? root : graph.modulesBelow(root)));
    return candidates.filter((path) => this.includes(path));
  });

  /** The folder whose layout the output repeats. Nothing if there is no folder for output. */
  private readonly rootDir = once(() => {
    const { outDir, declarationDir, composite, noEmit, rootDir } = this.options;
    if (noEmit || (outDir ?? declarationDir) === undefined) return undefined;
    if (rootDir !== undefined) return String(rootDir);
    if (composite || this.isAtLeast('6')) return dirname(this.tsconfig.path);
    return commonFolderOf(this.files().filter((path) => !isDeclaration(path)));
  });

  private option(name: string): string | undefined {
    return this.options[name]?.toString().toLowerCase();
  }

  /** What a missing base may set is taken to be in order here. A limit holds back the fixes that depend on it. */
  private isIncomplete(): boolean {
    return this.tsconfig.fields.missing !== undefined;
  }
}

/** Whether a value of `module` turns a file's imports into `require`. AMD and its kin count as CommonJS here. */
export function moduleMeansCommonJs(module: string, isModuleToNode: boolean): boolean {
  return /^node/i.test(module) ? !isModuleToNode : !/^(?:es|preserve)/i.test(module);
}

function impliedModule(target: string | undefined, isSix: boolean): string {
  if (target === undefined ? !isSix : /^es[35]$/.test(target)) return 'commonjs';
  if (!isSix || /^es(?:6|201\d)$/.test(target ?? '')) return 'es6';
  return target === 'esnext' ? 'esnext' : /^es202[01]$/.test(target ?? '') ? 'es2020' : 'es2022';
}
