import { existsSync, lstatSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { globby } from '../../libraries';
import type { Disk } from '../../project/disk';
import { outsideHook, runGit } from '../../project/git';
import { isInstalled } from '../../project/paths';
import { installedFiles, listedPath, type OnUnreadable, type Rules, walk } from './walk';

/** `dist/*` does not match the folder itself, so these made-up names test whether its content is ignored. */
const PROBES = ['\u2026.js', '\u2026.ts'];

/**
 * Every file of the project under an absolute folder, as git sees them: no links, no other repository, and no
 * `node_modules` below. The folder itself is entered even if it is ignored. A tracked file is listed without a look at
 * the disk, so it may have been deleted.
 */
export function listFiles(
  { repositoryRootOf }: Disk,
  folder: string,
  usesGitignore: boolean,
  onUnreadable?: OnUnreadable,
): string[] {
  if (basename(folder) === 'node_modules') return installedFiles(folder, onUnreadable);
  if (isInstalled(folder)) return walk(folder, {}, onUnreadable);
  const root = repositoryRootOf(folder);
  const byGit = root === undefined ? undefined : listedByGit(root, folder, usesGitignore, onUnreadable);
  if (byGit && !(usesGitignore && folder !== root && gitIgnores(folder))) return byGit;

  const rules = !usesGitignore ? {} : byGit ? ownRules(folder) : rulesWithoutGit(folder, root);
  const walked = walk(folder, rules, onUnreadable).filter((file) => !root || repositoryRootOf(dirname(file)) === root);
  return byGit ? [...new Set([...byGit, ...walked])] : walked;
}

/** Nothing if git is missing or refuses, as it does in a repository that belongs to someone else. */
function listedByGit(
  root: string,
  folder: string,
  usesGitignore: boolean,
  onUnreadable?: OnUnreadable,
): string[] | undefined {
  const args = ['ls-files', '-z', '-t', '--stage', '--cached', '--others', '--exclude=node_modules'];
  const env = { ...outsideHook(), LC_ALL: 'C' };
  const { status, stdout, stderr } = runGit(usesGitignore ? [...args, '--exclude-standard'] : args, folder, env);
  if (status !== 0) return undefined;
  for (const [, name = '', cause = ''] of stderr.toString().matchAll(/could not open directory '(.*)': ([^:\n]+)$/gm)) {
    onUnreadable?.(resolve(root, name), cause.toLowerCase());
  }

  const files: string[] = [];
  // An entry is `? name` for an untracked file, and `tag mode id stage<TAB>name` for a tracked one.
  for (const entry of stdout.toString().split('\0')) {
    const isTracked = entry[0] !== '?';
    if (isTracked && !entry.startsWith('100', 2)) continue;
    const name = entry.slice(isTracked ? entry.indexOf('\t') + 1 : 2);
    if (isInstalled(sep + name)) continue;
    const path = listedPath(folder, name);
    // A file in conflict is listed once for each side, and one outside a sparse checkout has the tag `S`.
    if (path !== files.at(-1) && ((isTracked && entry[0] !== 'S') || mayBeFile(path))) files.push(path);
  }
  return files;
}

/** A path that cannot be looked at is kept, so that reading it says why. That includes a name that is not UTF-8. */
function mayBeFile(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? path.includes('\uFFFD');
  } catch {
    return true;
  }
}

function gitIgnores(folder: string): boolean {
  const { stdout } = runGit(['check-ignore', '--no-index', '--', ...PROBES], folder, outsideHook());
  return stdout.toString().split('\n').length > PROBES.length;
}

/** From the repository's root down. Outside a repository, from the outermost package or the working folder. */
function rulesWithoutGit(folder: string, root: string | undefined): Rules {
  let top = root ?? folder;
  for (let above = folder; !root && dirname(above) !== above;) {
    above = dirname(above);
    if (above === process.cwd() || existsSync(join(above, 'package.json'))) top = above;
  }
  if (top !== folder && ignoresContent(top, folder)) return ownRules(folder);
  return { cwd: top, gitignore: true };
}

/** For a folder that is ignored: only the rules inside it count, unless they too ignore all of it. */
function ownRules(folder: string): Rules {
  return ignoresContent(folder, folder) ? {} : { ignoreFiles: '**/.gitignore' };
}

function ignoresContent(top: string, folder: string): boolean {
  const ignoreFiles: string[] = ['.gitignore'];
  for (let step = folder; step !== top; step = dirname(step)) {
    ignoreFiles.push(globby().convertPathToPattern(join(step, '.gitignore')));
  }
  const isIgnored = globby().isIgnoredByIgnoreFilesSync(ignoreFiles, { cwd: top, suppressErrors: true });
  return PROBES.every((name) => isIgnored(join(folder, name)));
}
