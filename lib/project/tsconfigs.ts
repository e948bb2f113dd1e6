import { dirname, join } from 'node:path';
import { memo } from '../memo';
import type { ConfigProblem, ProjectBase } from './manifest';
import type { Packages } from './packages';
import { isBelow, isInstalled } from './paths';
import { loadTsconfig, type Tsconfig } from './tsconfig';

type Context = ProjectBase & { packages: Packages };

export const isSound = (loaded: Tsconfig | ConfigProblem): loaded is Tsconfig => 'fields' in loaded;

/** The project's tsconfigs and jsconfigs. */
export class Tsconfigs {
  private readonly above: (folder: string) => string[];

  constructor(private readonly project: Context) {
    this.above = project.disk.finderOf(['tsconfig.json', 'jsconfig.json'], (path) => path);
  }

  /** As `--project` and `references` name one: by its file or its folder. Nothing if it is not there. */
  readonly named = memo((path: string): Tsconfig | ConfigProblem | undefined => {
    if (this.project.disk.kindOf(path) === 'folder') return this.named(join(path, 'tsconfig.json'));
    return this.project.disk.isFile(path) ? loadTsconfig(this.project, path) : undefined;
  });

  readonly referencesOf = memo((tsconfig: Tsconfig): Tsconfig[] =>
    tsconfig.fields.references.flatMap((path) => this.named(path) ?? []).filter(isSound),
  );

  /** The nearest config that includes a file, or the malformed one that might. What is installed has none. */
  nearestTo(file: string): Tsconfig | ConfigProblem | undefined {
    for (const path of isInstalled(file) ? [] : this.above(dirname(file))) {
      const family = this.familyOf(path);
      const nearest = family.filter(isSound).find(({ includes }) => includes(file));
      const found = nearest ?? family.find((loaded) => !isSound(loaded));
      if (found) return found;
    }
    return undefined;
  }

  /** The configs around a folder that have `paths` or `baseUrl`, nearest first. */
  withAliasesAbove(folder: string): Tsconfig[] {
    const configs = this.above(folder).flatMap(this.familyOf).filter(isSound);
    return configs.filter(({ fields: { compilerOptions } }) => compilerOptions.paths ?? compilerOptions.baseUrl);
  }

  /**
   * A config, after the references that split its own folder up, since a solution's root often includes everything by
   * default. A reference with a plain tsconfig.json is found from its own files.
   */
  private readonly familyOf = memo((root: string) => {
    const seen = new Set<string>();
    const isPart = (path: string): boolean =>
      isBelow(dirname(root), path) && /(?<![\\/]tsconfig)\.json$/.test(path) && !seen.has(path);
    const visit = (path: string): (Tsconfig | ConfigProblem)[] => {
      seen.add(path);
      const loaded = this.named(path);
      if (!loaded || !isSound(loaded)) return loaded ? [loaded] : [];
      return [...loaded.fields.references.flatMap((each) => (isPart(each) ? visit(each) : [])), loaded];
    };
    return visit(root);
  });
}
