// The runs that could read the files of one package.
import { join } from 'node:path';
import { once, pairMemo, weakMemo } from '../memo';
import type { Manifest } from '../project/manifest';
import { isBelow, isInstalled, isMarkdown } from '../project/paths';
import type { Project } from '../project/project';
import type { SourceFile } from '../old-tools/core/source-file';
import type { ToolRun } from '../old-tools/core/tool';
import { runsImpliedBy } from '../old-tools/runs/from-file';
import { packageRunsIn } from '../old-tools/runs/from-package';

/** Where a run's package lies, as seen from a file's. */
export type Relation = 'own' | 'above' | 'dependent' | 'other';

export const neighbourhoodOf = ({ inProject, manifest }: SourceFile): Neighbourhood =>
  neighbourhoodIn(inProject.project, manifest);

const neighbourhoodIn = pairMemo((project: Project, manifest: Manifest) => new Neighbourhood(project, manifest));

class Neighbourhood {
  constructor(
    private readonly project: Project,
    private readonly manifest: Manifest,
  ) {}

  /** Those that run in it, or above it. */
  readonly local: () => ToolRun[] = once(() =>
    this.all().filter((run) => ['own', 'above'].includes(this.relationOf(run))),
  );

  /** With those of the workspaces that depend on it. */
  readonly near: () => ToolRun[] = once(() => [
    ...this.local(),
    ...this.all().filter((run) => this.relationOf(run) === 'dependent'),
  ]);

  /** Those of the other members of its workspaces, and of the packages just below it. Only a path leads from there. */
  readonly far: () => ToolRun[] = once(() => this.all().filter((run) => this.relationOf(run) === 'other'));

  relationOf({ manifest }: ToolRun): Relation {
    if (manifest.folder === this.manifest.folder) return 'own';
    if (isBelow(manifest.folder, this.manifest.folder)) return 'above';
    return this.project.workspaces.dependentsOf(this.manifest).has(manifest) ? 'dependent' : 'other';
  }

  private readonly all = once(() => {
    const { disk, workspaces, manifestsAbove } = this.project;
    const above = manifestsAbove(this.manifest.folder);
    const below = [...disk.entriesOf(this.manifest.folder).values()]
      .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules')
      .map(({ name }) => join(this.manifest.folder, name))
      .flatMap((folder) => (disk.has(folder, 'package.json') ? (manifestsAbove(folder)[0] ?? []) : []));
    return [...new Set([...above, ...above.flatMap(workspaces.membersOf), ...below])].flatMap(
      packageRunsIn(this.project).of,
    );
  });
}

/** An example in a document, build output and what is installed have no readers. */
export const isProjectSource = ({ path, isOutput }: SourceFile): boolean =>
  !isOutput && !isMarkdown(path) && !isInstalled(path);

/** The runs that most likely read the file come first. */
export const runsNear = weakMemo((file: SourceFile): ToolRun[] => {
  const near = isProjectSource(file) ? neighbourhoodOf(file).near() : undefined;
  return near ? [...new Set([...runsImpliedBy(file, near), ...near])] : [];
});
