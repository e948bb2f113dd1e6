// Nobody can tell what a script does, so the work that git could not bring back is copied before any check runs.
import * as fs from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Disk } from '../project/disk';
import { isIgnoredByGit, outsideHook, runGit } from '../project/git';
import { displayPath, isInstalled, isModule } from '../project/paths';
import { UsageError } from '../usage-error';

/** A file that changed or vanished while a check ran. */
export interface Change {
  path: string;
  /** The copy of what it held, if that was work that git does not have. */
  copy?: string;
}

const LARGEST_IGNORED_FILE = 1024 * 1024;
const CACHE_OR_LOG = /(?:cache|\blog|\.(?:tsbuildinfo|pid|lock|te?mp|DS_Store))(?:\.\w+)?$/;
/** A script, or any other ignored file, that a check fills with new content is most likely its output. */
const SETTINGS = /\.(?:env|envrc|vars|npmrc)\b|\b(?:local|config|settings|secrets?|credentials?|pem|key)\b/i;

/** The copies lie in git's own folder, which neither `git clean` nor a glob reaches. */
export class Snapshot {
  readonly copies = new Map<string, string>();
  /** The ignored files that a check rewrote. That fails no run, but their copies stay. */
  readonly rewritten = new Set<string>();
  /** The files that differ from the last commit. `git status` cannot tell when they change again. */
  private readonly uncommitted = new Set<string>();
  private readonly mayBeOutput = new Set<string>();
  private isWorkLost = false;

  private constructor(
    private readonly root: string,
    readonly folder: string,
  ) {}

  /** Nothing outside git. */
  static take(disk: Disk): Snapshot | undefined {
    const [root, gitFolder] = git(process.cwd(), 'rev-parse', '--show-toplevel', '--absolute-git-dir').split('\n');
    if (!root || !gitFolder) return undefined;
    const snapshot = new Snapshot(resolve(root), fs.mkdtempSync(join(gitFolder, 'import-attributes-saved-')));
    // A rule such as `dist/*` ignores a folder too, though git lists its files.
    const isInIgnoredFolder = (path: string): boolean =>
      dirname(path) !== snapshot.root && isIgnoredByGit(disk, join(dirname(path), 'any'));
    for (const entry of statusOf(snapshot.root, true)) {
      if (entry.status !== '!!' || (isWorthSaving(entry.path) && !isInIgnoredFolder(entry.path))) snapshot.save(entry);
    }
    return snapshot;
  }

  /** Call it before a check, and its result afterwards. `onTrial` are the files that this run writes. */
  watch(onTrial: readonly string[]): () => Change[] {
    const stamps = new Map([...this.uncommitted, ...onTrial].map((path) => [path, stampOf(path)]));
    const contents = new Map(onTrial.map((path) => [path, contentOf(path)]));
    const hasChanged = (path: string): boolean => {
      if (stamps.get(path) === stampOf(path)) return false;
      // A build often writes a file again as it was.
      const copy = this.copies.get(path);
      const before = contents.get(path) ?? (copy === undefined ? undefined : contentOf(copy));
      return !before || !contentOf(path)?.equals(before);
    };
    return () =>
      [...new Set([...stamps.keys(), ...statusOf(this.root, false).map(({ path }) => path)])]
        .filter(hasChanged)
        .sort()
        .map((path) => this.noteChange(path));
  }

  /** The copies stay if a check has changed one of their files. */
  close(): void {
    if (!this.isWorkLost && this.rewritten.size === 0) fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private noteChange(path: string): Change {
    this.uncommitted.add(path);
    if (this.mayBeOutput.has(path) && statsOf(path)?.size) {
      this.rewritten.add(path);
      return { path };
    }
    // Work is lost only once, so each copy is named only once.
    const copy = this.copies.get(path);
    this.isWorkLost = this.copies.delete(path) || this.isWorkLost;
    return { path, copy };
  }

  private save({ status, path }: Entry): void {
    const [stats, isIgnored] = [statsOf(path), status === '!!'];
    if (isIgnored && (isModule(path) || !SETTINGS.test(basename(path)))) this.mayBeOutput.add(path);
    this.uncommitted.add(path);
    // A deleted file can still be reached, if a link has taken the place of its folder.
    if (!(stats?.isFile() || stats?.isSymbolicLink()) || /^[^U]D|^D /.test(status)) return;
    try {
      const copy = join(this.folder, relative(this.root, path));
      fs.mkdirSync(dirname(copy), { recursive: true });
      if (stats.isFile()) fs.copyFileSync(path, copy, fs.constants.COPYFILE_FICLONE);
      else fs.symlinkSync(fs.readlinkSync(path), copy);
      this.copies.set(path, copy);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A container may have left an ignored file that belongs to another user.
      if (isIgnored && code === 'EACCES') return;
      this.close();
      throw new UsageError(`--verify could not save a copy of ${displayPath(path)} (${code}), so no check was run.`);
    }
  }
}

function isWorthSaving(ignored: string): boolean {
  const stats = statsOf(ignored);
  return stats?.isFile() === true && stats.size <= LARGEST_IGNORED_FILE && !CACHE_OR_LOG.test(basename(ignored));
}

/** Without optional locks, git leaves the index as it is. */
function git(folder: string, ...args: string[]): string {
  const { status, stdout } = runGit(args, folder, { ...outsideHook(), GIT_OPTIONAL_LOCKS: '0' });
  return status === 0 ? stdout.toString() : '';
}

/** A line of `git status --porcelain`. */
interface Entry {
  status: string;
  path: string;
}

/** What differs from the last commit, in submodules and nested repositories too. An ignored folder is one entry. */
function statusOf(root: string, withUntracked: boolean): Entry[] {
  const linesOf = (...args: string[]): string[] =>
    git(root, ...args, '-z')
      .split('\0')
      .slice(0, -1);
  const scope = withUntracked ? ['-uall', '--ignored=matching'] : ['-uno'];
  const lines = linesOf('status', '--porcelain', '--no-renames', '--ignore-submodules=none', ...scope);
  // `git status` shows neither what is marked assume-unchanged or skip-worktree, nor a submodule with only ignored files.
  const hidden = withUntracked
    ? linesOf('ls-files', '-v', '--stage').filter((line) => /^[a-zS]|^. 160000/.test(line))
    : [];
  const entries = [...lines, ...hidden.map((line) => ` M ${line.slice(line.indexOf('\t') + 1)}`)]
    .map((line) => ({ status: line.slice(0, 2), path: resolve(root, line.slice(3)) }))
    .filter(({ path }) => !isInstalled(path.slice(root.length)));
  // A file that was removed from the index comes twice, and its last entry is the one that tells of the disk.
  return [...new Map(entries.map((entry) => [entry.path, entry])).values()].flatMap((entry) =>
    entry.status !== '!!' && statsOf(entry.path)?.isDirectory() && fs.existsSync(join(entry.path, '.git'))
      ? statusOf(entry.path, withUntracked)
      : entry,
  );
}

/** Nothing if it is missing, as it also is where its folder has become a file. */
function statsOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.lstatSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

function stampOf(path: string): string {
  const stats = statsOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeNs}` : 'missing';
}

/** A file's bytes, or a link's target. Nothing for anything else, such as a FIFO, which would block the read. */
export function contentOf(path: string): Buffer | undefined {
  try {
    return fs.lstatSync(path).isFile() ? fs.readFileSync(path) : fs.readlinkSync(path, 'buffer');
  } catch {
    return undefined;
  }
}
