import { dirname, join, resolve } from 'node:path';
import { memo } from '../../../lib/memo';
import { isRecord } from '../../../lib/project/manifest';
import { displayPath, isInside } from '../../../lib/project/paths';
import { filesIn, isFile, peekAt } from '../disk';
import { entriesOf, type PackageFolder } from '../loading/entries';
import { ASSERT_REMOVED, ModuleGraph } from '../loading/module-graph';
import { NodeResolver } from '../loading/node-resolver';
import { isScript, isSuspect } from '../loading/suspects';
import { isTestMaterial, type Scope } from '../scope';
import type { Leftover, LeftoverKind } from './index';

const USUAL_FOLDERS = ['dist', 'build', 'out', 'lib', '.output'];

/**
 * Imports that Node 22 refuses in files that no run checks. In what a build wrote, they show a tool that drops or
 * respells attributes, whether or not it is a known one.
 */
export function leftoversInUnchecked({ packages, scripts }: Scope): Leftover[] {
  const resolver = new NodeResolver();
  const checked = new Set(scripts);
  const isUnchecked = (path: string): boolean => isScript(path) && !checked.has(path);
  const ownerOf = memo((folder: string) => packages.findLast((each) => isInside(each.folder, folder)));
  const sourcesOf = memo<PackageFolder | undefined, string[]>(() => []);
  for (const path of scripts) if (isScript(path) && !isTestMaterial(path)) sourcesOf(ownerOf(dirname(path))).push(path);

  return packages.flatMap((owner) => {
    const graph = new ModuleGraph(owner.folder, resolver);
    const leftoversFrom = (starts: string[], kind: LeftoverKind): Leftover[] =>
      graph
        .loadedFrom(starts)
        .filter(({ path }) => isUnchecked(path))
        .flatMap(({ path, faults }) =>
          faults.map((fault) => ({ path: displayPath(path), ...fault, kind, fails: true })),
        );

    const written = outputFoldersOf(owner).flatMap((folder) => filesIn(folder));
    const entries = [...entriesOf(owner), ...runByScripts(owner)].filter(isUnchecked);
    const suspects = written.filter((path) => isUnchecked(path) && isSuspect(path));
    // With no `type`, a file that nothing names may be a copy for bundlers.
    const modules = suspects.filter((path) => path.endsWith('.mjs') || resolver.typeIn(dirname(path)) === 'module');
    const isInOutput = (entry: string): boolean => written.includes(entry);
    const starts = suspects.length === 0 && entries.every(isInOutput) ? [] : [...entries, ...modules];
    // A bundler may serve the source, and then only `assert` is a fault.
    const imported = leftoversFrom(sourcesOf(owner), 'skipped file').filter(
      ({ message }) => message === ASSERT_REMOVED,
    );
    return [...imported, ...leftoversFrom(starts, 'build output')];
  });
}

function outputFoldersOf({ folder }: PackageFolder): string[] {
  const outDir = /"outDir"\s*:\s*"([^"]+)"/.exec(peekAt(join(folder, 'tsconfig.json'))?.toString() ?? '')?.[1];
  const folders = [...USUAL_FOLDERS, ...(outDir === undefined ? [] : [outDir])].map((name) => resolve(folder, name));
  return [...new Set(folders)].filter((each) => each !== folder && isInside(folder, each));
}

/** The files in scripts such as `node server/main.js`. */
function runByScripts({ folder, fields: { scripts } }: PackageFolder): string[] {
  const words = Object.values(isRecord(scripts) ? scripts : {}).flatMap((script) => String(script).split(/[&|;]/));
  return words
    .filter((command) => /\bnode\s/.test(command))
    .flatMap((command) => command.split(/[\s'"]+/).filter(isScript))
    .map((path) => join(folder, path))
    .filter(isFile);
}
