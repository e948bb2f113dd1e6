import { join, resolve } from 'node:path';
import { isRecord } from '../../../lib/project/manifest';
import { displayPath, isInside } from '../../../lib/project/paths';
import { filesIn, isFile, peekAt } from '../disk';
import { entriesOf, type PackageFolder } from '../loading/entries';
import { ModuleGraph } from '../loading/module-graph';
import { NodeResolver } from '../loading/node-resolver';
import { isScript, isSuspect } from '../loading/suspects';
import type { Scope } from '../scope';
import type { Leftover } from './index';

const USUAL_FOLDERS = ['dist', 'build', 'out', 'lib', '.output'];

/**
 * Imports that Node 22 refuses in what a build wrote, which git ignores and so no run checks. They show a tool that
 * drops or respells attributes, whether or not it is a known one.
 */
export function leftoversInBuilds({ packages, scripts }: Scope): Leftover[] {
  const resolver = new NodeResolver();
  const checked = new Set(scripts);
  const isOutput = (path: string): boolean => isScript(path) && !checked.has(path);
  return packages.flatMap((owner) => {
    const written = outputFoldersOf(owner).flatMap((folder) => filesIn(folder));
    const entries = [...entriesOf(owner), ...runByScripts(owner)].filter(isOutput);
    const suspects = written.filter((path) => isOutput(path) && isSuspect(path));
    // With no `type`, a file that nothing names may be a copy for bundlers.
    const modules = suspects.filter((path) => path.endsWith('.mjs') || resolver.typeIn(join(path, '..')) === 'module');
    const isInOutput = (entry: string): boolean => written.includes(entry);
    const starts = suspects.length === 0 && entries.every(isInOutput) ? [] : [...entries, ...modules];
    return new ModuleGraph(owner.folder, resolver)
      .loadedFrom(starts)
      .filter(({ path }) => isOutput(path))
      .flatMap(({ path, faults }) =>
        faults.map((fault): Leftover => ({ path: displayPath(path), ...fault, kind: 'build output', fails: true })),
      );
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
