import { resolve } from 'node:path';
import { isManagersOwnFile } from '../project/manager';
import { displayPath, isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import { readText } from '../project/read';
import type { Report } from '../report/report';
import { agreeing, count, someOf } from '../text/wording';
import type { Flags } from './options';
import type { Source } from './sources';

/** What a run has to say besides its findings. */
export function noticesFor(flags: Flags, project: Project, source: Source, report: Report): string[] {
  const changed = report.files().flatMap(({ path, changed }) => (changed ? resolve(path) : []));
  // Hooks pass files of any format, so those are named only if the whole run had nothing to look at.
  const empty = report.checked === 0 && flags.paths.length > 0 ? flags.paths : source.empty;
  const rest = report.leftBehindBy(source.files);
  const optional = report.findings().filter(({ isOptional }) => isOptional).length;
  const unstaged = [...report.unstaged];
  // Git may convert line ends, which is no edit.
  const compact = (text?: string): string | undefined => text?.replace(/\s/g, '');
  const staged = report.exitCode() === 0 ? [] : [...project.disk.overrides];
  const editedManifests = staged.flatMap(([path, text]) => (compact(readText(path)) === compact(text) ? [] : path));
  return [
    editedManifests.length > 0 &&
      `This check went by the commit, and not by the unstaged edits of ${someOf(editedManifests.map(displayPath))}.`,
    unstaged.length > 0 &&
      `${someOf(unstaged)} ${agreeing(unstaged.length, 'is', 'are')} already right in the working copy, but that is not staged.`,
    optional > 0 && `${count(optional, 'working import')} could be rewritten, which does not fail this check.`,
    flags.keptByNpm !== undefined &&
      `npm kept ${flags.keptByNpm.join(', ')} for itself, so nothing was written. Put \`--\` before the flags: \`npm run ${process.env.npm_lifecycle_event ?? 'NAME'} -- FLAGS\`.`,
    ...project.unparsed.map(
      ({ path, cause }) => `${displayPath(path)} ${cause}, so it was not used, and some verdicts may be off.`,
    ),
    empty.length > 0 &&
      report.mode !== 'staged' &&
      `No file to check in ${someOf(empty.map((path) => (path === '.' ? 'this folder' : path)))}.`,
    report.checked === 0 &&
      source.files.some(isManagersOwnFile) &&
      "A package manager's own files, `.yarn` and `.pnp.*`, are never read.",
    rest.length > 0 &&
      `Until ${someOf(rest)} ${agreeing(rest.length, 'is', 'are')} migrated too, the bundle holds two copies of a JSON file.`,
    report.mode === 'write' &&
      changed.some((path) => isInstalled(path) && !path.includes('.pnpm_patches')) &&
      'A reinstall undoes the changes in node_modules; --doctor gives the commands for a lasting patch.',
  ].filter((notice) => notice !== false);
}
