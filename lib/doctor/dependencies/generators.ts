// A package can write modules into a hidden folder that is named after it, and load them by a computed path.
import { join } from 'node:path';
import { isTestOrTestData } from '../../project/conventions';
import { readText } from '../../project/disk';
import { filesOfPackage } from '../../project/entry-points';
import type { Manifest } from '../../project/manifest';
import { displayPath, isJavaScript } from '../../project/paths';
import { toolOfPackage } from '../../old-tools';
import { isCandidate } from '../candidates';
import { clausesInStringsOf } from '../leftovers/in-text';
import type { Scope } from '../scope';
import type { SuspectFile } from './failures';
import type { InstalledPackage } from './installed';

/** `.contentlayer` is written by `contentlayer`, `contentlayer2` or `@contentlayer/core`. */
const folderNameOf = ({ name }: InstalledPackage): string => `.${/^@?([^/]*[^/\d])/.exec(name)?.[1] ?? name}`;

/** Many packages only speak of `assert` in their strings, so it takes their output to show that one writes it. */
export function generatorsAmong(scope: Scope, packages: InstalledPackage[]): SuspectFile[] {
  return scope.packages.flatMap((owner) =>
    foldersWithAssert(scope, owner, new Set(packages.map(folderNameOf))).flatMap((name) =>
      packages
        .filter((copy) => folderNameOf(copy) === name)
        .flatMap((copy) => templatesIn(scope, copy, displayPath(join(owner.folder, name)))),
    ),
  );
}

function foldersWithAssert({ project, isSkipped }: Scope, { folder }: Manifest, names: Set<string>): string[] {
  const { disk, graph } = project;
  const hasAssert = (path: string): boolean =>
    isJavaScript(path) &&
    isCandidate(path) &&
    isSkipped(path) &&
    graph.scanOf(path).imports.some(({ keyword, form }) => keyword === 'assert' && form === 'static');
  // A known tool's folder, such as `.next`, holds what it made of the source.
  return [...disk.entriesOf(folder).values()]
    .filter((entry) => entry.isDirectory() && names.has(entry.name) && !toolOfPackage(entry.name.slice(1)))
    .map(({ name }) => name)
    .filter((name) => filesOfPackage(disk, join(folder, name)).some(hasAssert));
}

function templatesIn({ project }: Scope, copy: InstalledPackage, output: string): SuspectFile[] {
  const message = `This writes \`assert\` into ${output}: change it to \`with\`, and generate that folder again`;
  return filesOfPackage(project.disk, copy.folder)
    .filter((path) => isJavaScript(path) && !isTestOrTestData(project, path))
    .flatMap((path): SuspectFile | [] => {
      const faults = clausesInStringsOf(readText(path) ?? '').map(({ line }) => ({ line, message }));
      return faults.length > 0 ? { path, copy, faults, isForNode: true, isManual: true, fails: 'node' } : [];
    });
}
