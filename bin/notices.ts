import { resolve } from 'node:path';
import { formatOf } from '../lib/formats';
import { isInstalled } from '../lib/project/paths';
import type { Flags } from './flags';
import type { Report } from './report';
import type { Source } from './sources';
import { someOf } from './wording';

/** Whether a person asked for a migration of a folder. A hook names files, or runs under git or pre-commit. */
export function isWholeMigration(source: Source, report: Report): boolean {
  const isHook = process.env.GIT_INDEX_FILE !== undefined || process.env.PRE_COMMIT !== undefined;
  return report.mode === 'write' && source.hasFolder === true && !isHook;
}

/** What a run has to say besides its findings. */
export function noticesFor(flags: Flags, source: Source, report: Report): string[] {
  if (flags.stdinFilename !== undefined) return [];
  const changed = report.files().flatMap(({ path, changed }) => (changed ? path : []));
  if (report.mode === 'staged') {
    const scripts = changed.filter((path) => !formatOf(path));
    return scripts.length > 0 ? [`To fix a script that is known by its shebang, name it: ${someOf(scripts)}.`] : [];
  }
  // Hooks pass files of any format, so those are named only if the whole run had nothing to look at.
  const empty = report.checked === 0 && flags.paths.length > 0 ? flags.paths : source.empty;
  return [
    empty.length > 0 && `No file to check in ${someOf(empty.map((path) => (path === '.' ? 'this folder' : path)))}.`,
    report.mode === 'write' &&
      changed.some((path) => isInstalled(resolve(path)) && !resolve(path).includes('.pnpm_patches')) &&
      'A reinstall undoes the changes in node_modules; --doctor gives the commands for a lasting patch.',
  ].filter((notice) => notice !== false);
}
