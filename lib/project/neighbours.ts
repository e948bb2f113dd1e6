import { dirname, sep } from 'node:path';
import { append, memo, once, weakMemo } from '../memo';
import { loadsIn, reachOf } from './import-graph';
import { type Clues, cluesIn } from './neighbour-clues';
import type { Project, ProjectFile } from './project';

const NOT_SOURCE = /^(?:\.|(?:node_modules|dist|coverage)$)/;

/** The scripts of one package, which can run in one program. */
export class Neighbours {
  private static readonly in = weakMemo((project: Project) =>
    memo((folder: string) => new Neighbours(project, folder)),
  );

  /** With no package.json, the file's own folder stands for the package. */
  static of(file: ProjectFile): Neighbours {
    return Neighbours.in(file.project)(file.manifests()[0]?.folder ?? dirname(file.path));
  }

  private constructor(
    readonly project: Project,
    readonly folder: string,
  ) {}

  readonly clues: () => Clues = once(() => cluesIn(this.scripts()));

  /** Whether a script loads another, by any route. */
  loads(script: string, other: string): boolean {
    return this.loadedBy(script).has(other);
  }

  /** Whether one of the two loads the other, or some script loads both. */
  runTogether(script: string, other: string): boolean {
    const above = this.leadingTo(other);
    return [...this.leadingTo(script)].some((path) => above.has(path));
  }

  private readonly loadedBy = memo((script: string) => reachOf([script], loadsIn(this.project)));

  private readonly leadingTo = memo((script: string) => reachOf([script], (path) => this.loaders().get(path) ?? []));

  private readonly loaders = once(() => {
    const loaders = new Map<string, string[]>();
    for (const script of this.scripts()) {
      for (const loaded of loadsIn(this.project)(script)) {
        append(loaders, loaded, script);
      }
    }
    return loaders;
  });

  private readonly scripts = once(() => {
    const { disk } = this.project;
    const isPackage = disk.has(this.folder, 'package.json');
    const [folders, scripts] = [[this.folder], new Array<string>()];
    for (const folder of folders) {
      for (const [name, entry] of disk.entriesOf(folder)) {
        const path = folder + sep + name;
        if (entry.isFile() && /\.[cm]?[jt]sx?$/.test(name)) scripts.push(path);
        if (isPackage && entry.isDirectory() && !NOT_SOURCE.test(name) && !disk.has(path, 'package.json'))
          folders.push(path);
      }
    }
    return scripts;
  });
}
