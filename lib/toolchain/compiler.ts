import { dirname, join, relative, resolve } from 'node:path';
import { picomatch } from '../libraries';
import { once } from '../memo';
import type { Disk } from '../project/disk';
import { isInside, isInstalled, toPosix } from '../project/paths';
import type { Tool } from './tools';
import type { Tsconfig } from '../project/tsconfig';

/** What one tsconfig means for imports, with the defaults of the project's TypeScript filled in. */
export class Compiler {
  readonly module: string;
  readonly emits: boolean;
  readonly checksJs: boolean;
  readonly resolvesJson: boolean;
  /** `import data from './x.json'` passes the type check. */
  readonly allowsDefaultImport: boolean;

  constructor(
    readonly tsconfig: Tsconfig,
    private readonly typescript: Tool | undefined,
    private readonly disk: Disk,
  ) {
    const options = tsconfig.config.compilerOptions ?? {};
    const isSix = typescript?.isAtLeast('6.0.0') ?? false;
    const isOldTarget = options.target === undefined ? !isSix : /^es[35]$/i.test(options.target);
    // get-tsconfig fills in `classic`, which was the default before TypeScript 6.
    const resolution = options.moduleResolution === 'classic' ? undefined : options.moduleResolution?.toLowerCase();
    this.module = String(options.module ?? (isOldTarget ? 'commonjs' : 'es2022')).toLowerCase();
    this.emits = !options.noEmit && !options.emitDeclarationOnly;
    this.checksJs = options.checkJs === true;
    const isNode = this.module.startsWith('node');
    const isBundler =
      resolution === undefined ? this.module === 'preserve' || (isSix && !isNode) : resolution === 'bundler';
    const isNewNode = /^node(?:20|next)$/.test(this.module) && (typescript?.isAtLeast('5.9.0') ?? false);
    this.resolvesJson = options.resolveJsonModule ?? (isBundler || isNewNode);
    this.allowsDefaultImport = options.allowSyntheticDefaultImports ?? (isSix || resolution !== 'node10');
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
    const isUnlisted = this.tsconfig.config.compilerOptions?.composite && !this.lists(json);
    return isUnlisted ? 'a `composite` project can import it only if `include` names it' : undefined;
  }

  private readonly rootDir = once(() => {
    const { rootDir, outDir, declarationDir, composite } = this.tsconfig.config.compilerOptions ?? {};
    const folder = dirname(this.tsconfig.path);
    if (rootDir !== undefined) return resolve(folder, rootDir);
    if (this.tsconfig.config.compilerOptions?.noEmit || (outDir ?? declarationDir) === undefined) return undefined;
    return composite || this.typescript?.isAtLeast('6.0.0') ? folder : this.commonFolderOfSources(folder);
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

  /** Only a pattern that ends in `.json` takes JSON files into a project. */
  private lists(json: string): boolean {
    const { path, config } = this.tsconfig;
    const patterns = [...(config.files ?? []), ...(config.include ?? [])].filter((pattern) =>
      pattern.endsWith('.json'),
    );
    return patterns.length > 0 && picomatch().isMatch(toPosix(relative(dirname(path), json)), patterns);
  }
}

const isDeclaration = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);
