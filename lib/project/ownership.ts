import { dirname, join } from 'node:path';
import { memo } from '../memo';
import type { Disk } from './disk';
import { type ConfigProblem, type Manifest, scriptsOf } from './manifest';
import { isInside, isInstalled } from './paths';
import { type HomeFinder, loadTsconfig, type Tsconfig } from './tsconfig';

export interface Ownership {
  /** The config that owns the file, then any other that a build script compiles it with. */
  configs: Tsconfig[];
  problem?: ConfigProblem;
}

const isSound = (loaded: Tsconfig | ConfigProblem): loaded is Tsconfig => 'config' in loaded;

/** Finds the tsconfig or jsconfig that owns a file, much as an editor does. */
export class Tsconfigs {
  private readonly above: (folder: string) => string[];

  constructor(
    private readonly disk: Disk,
    private readonly homeOf: HomeFinder,
  ) {
    this.above = disk.finderOf(['tsconfig.json', 'jsconfig.json'], (path) => path);
  }

  ownershipOf(file: string, manifest: Manifest | undefined): Ownership {
    // What is installed has been compiled already.
    for (const path of isInstalled(file) ? [] : this.above(dirname(file))) {
      const family = this.withReferences(path);
      const sound = family.filter(isSound);
      const owner =
        sound.find((config) => config.includes(file)) ?? sound.find((config) => mayBeImportedInto(config, file));
      if (owner) {
        const builds = this.buildConfigs(dirname(path), manifest);
        return { configs: [owner, ...builds.filter((config) => config !== owner && config.includes(file))] };
      }
      const problem = family.find((loaded) => 'cause' in loaded);
      if (problem) return { configs: [], problem };
    }
    return { configs: [] };
  }

  /** The `paths` of each config that could own a file in the folder. */
  aliasesAbove(folder: string): Tsconfig['aliasesOf'][] {
    const configs = this.above(folder).flatMap(this.withReferences).filter(isSound);
    return configs.flatMap(({ config: { compilerOptions }, aliasesOf }) =>
      (compilerOptions.paths ?? compilerOptions.baseUrl) ? aliasesOf : [],
    );
  }

  /** A package that is built twice, as ESM and as CommonJS, has to suit both configs. */
  private buildConfigs(folder: string, manifest: Manifest | undefined): Tsconfig[] {
    const named = (manifest ? scriptsOf(manifest) : []).flatMap(
      (script) => script.match(/[jt]sconfig[.-][\w.-]+\.json/g) ?? [],
    );
    return [...new Set(['tsconfig.build.json', ...named])]
      .filter((name) => this.disk.entriesOf(folder).has(name))
      .map((name) => this.load(join(folder, name)))
      .filter(isSound);
  }

  /** Referenced projects come first: a solution's root often includes everything by default. */
  private readonly withReferences = memo((root: string) => {
    const seen = new Set<string>();
    const visit = (named: string): (Tsconfig | ConfigProblem)[] => {
      const path = this.disk.kindOf(named) === 'folder' ? join(named, 'tsconfig.json') : named;
      if (seen.has(path) || this.disk.kindOf(path) !== 'file') return [];
      seen.add(path);
      const loaded = this.load(path);
      return [...(isSound(loaded) ? loaded.config.references.flatMap(visit) : []), loaded];
    };
    return visit(root);
  });

  private readonly load = memo((path: string) => loadTsconfig(this.disk, path, this.homeOf));
}

/** A config that lists only its entry points also compiles the TypeScript beside them that they import. */
function mayBeImportedInto({ config: { files = [], include = [] } }: Tsconfig, file: string): boolean {
  if (!/\.[cm]?tsx?$/.test(file)) return false;
  const entries = [...files, ...include].filter((entry) => /^[^*?]+(?<!\.d|\.config)\.[cm]?tsx?$/.test(entry));
  return entries.some((entry) => isInside(dirname(entry), file));
}
