import { dirname, join } from 'node:path';
import { once } from '../memo';
import type { Disk } from '../project/disk';
import type { Package } from '../project/package';
import { isInside, isInstalled } from '../project/paths';
import type { Tsconfig } from '../project/tsconfig';
import { isWithin } from './versions';

/** What one tsconfig means for imports, with the defaults of the project's TypeScript filled in. */
export class Compiler {
  readonly options: Record<string, unknown>;
  readonly module: string;
  readonly emits: boolean;
  readonly checksJs: boolean;
  readonly resolvesJson: boolean;
  /** `import data from './x.json'` passes the type check. */
  readonly allowsDefaultImport: boolean;
  /** An import of JSON with no attribute fails the type check. */
  readonly demandsAttributes: boolean;
  /** It only checks, and resolves as a bundler does. */
  readonly leavesItToBundler: boolean;
  private readonly isSix: boolean;

  constructor(
    readonly tsconfig: Tsconfig,
    typescript: Package | undefined,
    private readonly disk: Disk,
  ) {
    const options = (this.options = tsconfig.config.compilerOptions);
    const named = (option: string): string | undefined => options[option]?.toString().toLowerCase();
    const isAtLeast = (version: string): boolean =>
      typescript !== undefined && /\d/.test(typescript.version) && isWithin(typescript, `>=${version}`) === true;
    // What a missing base may set is taken to be in order here. A limit holds back the fixes that depend on it.
    const isIncomplete = tsconfig.config.missing !== undefined;
    this.isSix = isAtLeast('6');
    this.module = named('module') ?? (isIncomplete ? 'esnext' : impliedModule(named('target'), this.isSix));
    this.emits = !options.noEmit && !options.emitDeclarationOnly;
    this.checksJs = Boolean(options.checkJs ?? isIncomplete);

    const isNode = this.module.startsWith('node');
    const resolution = named('moduleResolution');
    const isBundler =
      resolution === undefined ? this.module === 'preserve' || (this.isSix && !isNode) : resolution === 'bundler';
    const isNewNode = /^node(?:20|next)$/.test(this.module) && isAtLeast('5.9');
    const hasInterop = options.esModuleInterop || isNode || this.module === 'preserve' || this.isSix;
    const isOldResolution = resolution === undefined ? this.module === 'commonjs' : /^node(?:10)?$/.test(resolution);
    this.resolvesJson = Boolean(options.resolveJsonModule ?? (isBundler || isNewNode || isIncomplete));
    this.allowsDefaultImport = Boolean(
      options.allowSyntheticDefaultImports ?? (hasInterop || !isOldResolution || isIncomplete),
    );
    this.demandsAttributes = isNode && this.module !== 'node16' && isAtLeast('5.7');
    this.leavesItToBundler = isBundler && !this.emits;
  }

  get keepsImportCalls(): boolean {
    return /^(?:node|es|preserve)/.test(this.module);
  }

  /** Why importing this JSON file would fail the build or move its output, if it would. */
  obstacleToImporting(json: string | undefined): string | undefined {
    if (!this.resolvesJson) return 'TypeScript could not import it without `resolveJsonModule`';
    if (json === undefined || isInstalled(json)) return undefined;
    const root = this.rootDir();
    if (root !== undefined && !isInside(root, json)) {
      return "it lies outside TypeScript's `rootDir`, so importing it would fail the build or move its output";
    }
    const isUnlisted = this.options.composite && !this.tsconfig.listsJson(json);
    return isUnlisted ? 'a `composite` project can import it only if `include` names it' : undefined;
  }

  private readonly rootDir = once(() => {
    const { rootDir, outDir, declarationDir, composite, noEmit } = this.options;
    const folder = dirname(this.tsconfig.path);
    if (typeof rootDir === 'string') return rootDir;
    if (noEmit || (outDir ?? declarationDir) === undefined) return undefined;
    return composite || this.isSix ? folder : this.commonFolderOfSources(folder);
  });

  /** Whether a declaration file of the project gives `.css` files a type. */
  readonly declaresCss: () => boolean = once(() =>
    [...this.inputs()].some(
      (path) => isDeclaration(path) && /module\s+['"]\*\.css['"]/.test(this.disk.textOf(path) ?? ''),
    ),
  );

  /** The deepest folder that holds every source, which is what TypeScript infers. */
  private commonFolderOfSources(top: string): string | undefined {
    let common: string | undefined;
    for (const path of this.inputs()) {
      if (isDeclaration(path)) continue;
      common ??= dirname(path);
      while (!isInside(common, path)) common = dirname(common);
      if (common === top) break;
    }
    return common;
  }

  /** The included files at and below the tsconfig's folder, shallowest first. */
  private *inputs(): Generator<string> {
    const folders = [dirname(this.tsconfig.path)];
    for (const folder of folders) {
      for (const [name, entry] of this.disk.entriesOf(folder)) {
        const path = join(folder, name);
        if (entry.isDirectory() && name !== 'node_modules' && !name.startsWith('.')) folders.push(path);
        if (/\.[cm]?[jt]sx?$/.test(name) && this.tsconfig.includes(path)) yield path;
      }
    }
  }
}

function impliedModule(target: string | undefined, isSix: boolean): string {
  if (target === undefined ? !isSix : /^es[35]$/.test(target)) return 'commonjs';
  if (!isSix || /^es(?:6|201\d)$/.test(target ?? '')) return 'es6';
  return target === 'esnext' ? 'esnext' : /^es202[01]$/.test(target ?? '') ? 'es2020' : 'es2022';
}

const isDeclaration = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);
