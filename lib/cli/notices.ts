import { resolve } from 'node:path';
import { displayPath, isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import { readText, textOf } from '../project/read';
import { filesOf, type Report } from '../report/report';
import { agreeing, count, someOf } from '../text/wording';
import { keptByNpmNotice } from './npm-flags';
import type { Flags } from './options';
import type { Source } from './sources';

/** What a run has to say besides its findings. */
export function noticesFor(flags: Flags, project: Project, source: Source, report: Report): string[] {
  const changed = report.files().flatMap(({ path, changed }) => (changed ? resolve(path) : []));
  // Hooks pass files of any format, so those are named only if the whole run had nothing to look at.
  const empty = report.checked === 0 && flags.paths.length > 0 ? flags.paths : source.empty;
  const rest = report.leftBehindBy(source.files);
  const optional = report.findings().filter(({ isOptional }) => isOptional).length;
  const unstaged = report.mode === 'staged' && report.exitCode() !== 0 ? unstagedEdits(project, source, report) : [];
  return [
    unstaged.length > 0 && `This check went by the commit, and not by the unstaged edits of ${someOf(unstaged)}.`,
    optional > 0 && `${count(optional, 'working import')} could be rewritten, which does not fail this check.`,
    flags.keptByNpm !== undefined && keptByNpmNotice(flags.keptByNpm),
    ...project.unparsed.map(
      ({ path, cause }) => `${displayPath(path)} ${cause}, so it was not used, and some verdicts may be off.`,
    ),
    empty.length > 0 &&
      report.mode !== 'staged' &&
      `No file to check in ${someOf(empty.map((path) => (path === '.' ? 'this folder' : path)))}.`,
    rest.length > 0 &&
      `Until ${someOf(rest)} ${agreeing(rest.length, 'is', 'are')} migrated too, the bundle holds two copies of a JSON file.`,
    report.mode === 'write' &&
      changed.some((path) => isInstalled(path) && !path.includes('.pnpm_patches')) &&
      'A reinstall undoes the changes in node_modules; --doctor gives the commands for a lasting patch.',
  ].filter((notice) => notice !== false);
}

/** The reported files, and the package.json files, whose working copy differs from what is staged. */
function unstagedEdits({ disk }: Project, source: Source, report: Report): string[] {
  const staged = new Map(disk.overrides);
  for (const path of filesOf(report.findings()).map((name) => resolve(name))) {
    const bytes = source.read(path);
    if (Buffer.isBuffer(bytes)) staged.set(path, textOf(bytes));
  }
  // Git may convert line ends, which is no edit.
  const compact = (text?: string): string | undefined => text?.replace(/\s/g, '');
  return [...staged].flatMap(([path, text]) => (compact(readText(path)) === compact(text) ? [] : displayPath(path)));
}
