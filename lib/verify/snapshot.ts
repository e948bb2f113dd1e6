// Nobody can tell what a script does, so the work that git could not bring back is copied before any check runs.
import * as fs from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { peekAt } from '../project/disk';
import { outsideHook, runGit } from '../project/git';
import { displayPath } from '../project/paths';
import { UsageError } from '../usage-error';

/** A file that changed or vanished while a check ran. */
export interface Damage {
  path: string;
  /** The copy of what it held, if that was work that git does not have. */
  copy?: string;
}

const PIECE_SIZE = 1024 * 1024;

/** Without optional locks, git leaves the index as it is. */
function git(folder: string, ...args: string[]): string | undefined {
  const { status, stdout } = runGit(args, folder, { ...outsideHook(), GIT_OPTIONAL_LOCKS: '0' });
  return status === 0 ? stdout.toString() : undefined;
}

/** The copies lie in git's own folder, which neither `git clean` nor a glob reaches. */
export class Snapshot {
  /** The files that differ from the last commit. `git status` cannot tell when they change again. */
  private readonly uncommitted = new Set<string>();
  private readonly copies = new Map<string, string>();
  private isNeeded = false;

  private constructor(
    private readonly root: string,
    readonly folder: string,
  ) {}

  /** Nothing outside git. */
  static take(workingFolder: string): Snapshot | undefined {
    const [root, gitFolder] =
      git(workingFolder, 'rev-parse', '--show-toplevel', '--absolute-git-dir')?.split('\n') ?? [];
    if (!root || !gitFolder) return undefined;
    const snapshot = new Snapshot(resolve(root), fs.mkdtempSync(join(gitFolder, 'import-attributes-saved-')));
    for (const path of uncommittedIn(snapshot.root, true)) snapshot.save(path);
    return snapshot;
  }

  /** How many files it has copies of. */
  get size(): number {
    return this.copies.size;
  }

  /** For before a check. What it gives says what has changed since. `written` are the files that this run writes. */
  watch(written: readonly string[]): () => Damage[] {
    const before = new Map([...this.uncommitted, ...written].map((path) => [path, stampOf(path)]));
    const contents = new Map(written.map((path) => [path, Buffer.from(peekAt(path) ?? '')]));
    const hasChanged = (path: string): boolean => {
      if (!before.has(path)) return true;
      if (before.get(path) === stampOf(path)) return false;
      const [content, copy] = [contents.get(path), this.copies.get(path)];
      if (content) return !peekAt(path)?.equals(content);
      return copy === undefined || !isSameFile(path, copy);
    };
    return () =>
      [...new Set([...before.keys(), ...uncommittedIn(this.root, false)])]
        .filter(hasChanged)
        .sort()
        .map((path) => this.damageTo(path));
  }

  /** The copies stay if a check has changed one of their files. */
  close(): void {
    if (!this.isNeeded) fs.rmSync(this.folder, { recursive: true, force: true });
  }

  /** Work is lost only once, so each copy is named only once. */
  private damageTo(path: string): Damage {
    const copy = this.copies.get(path);
    this.isNeeded ||= copy !== undefined;
    this.copies.delete(path);
    this.uncommitted.add(path);
    return { path, copy };
  }

  private save(path: string): void {
    const copy = join(this.folder, relative(this.root, path));
    const stats = fs.lstatSync(path, { throwIfNoEntry: false });
    this.uncommitted.add(path);
    if (!stats?.isFile() && !stats?.isSymbolicLink()) return;
    try {
      fs.mkdirSync(dirname(copy), { recursive: true });
      if (stats.isFile()) fs.copyFileSync(path, copy, fs.constants.COPYFILE_FICLONE);
      else fs.symlinkSync(fs.readlinkSync(path), copy);
      this.copies.set(path, copy);
    } catch (error) {
      this.close();
      const { code } = error as NodeJS.ErrnoException;
      throw new UsageError(`--verify could not save a copy of ${displayPath(path)} (${code}), so no check was run.`);
    }
  }
}

/** The files that differ from the last commit, in submodules and nested repositories too. */
function uncommittedIn(root: string, withUntracked: boolean): string[] {
  const entriesOf = (...args: string[]): string[] =>
    git(root, ...args)
      ?.split('\0')
      .slice(0, -1) ?? [];
  const flags = ['--porcelain', '-z', '--no-renames', '--ignore-submodules=none', `-u${withUntracked ? 'all' : 'no'}`];
  const changed = entriesOf('status', ...flags).map((entry) => entry.slice('XY '.length));
  // `git status` does not look at what is marked assume-unchanged or skip-worktree.
  const hidden = withUntracked ? entriesOf('ls-files', '-z', '-v').filter((entry) => /^[a-zS]/.test(entry)) : [];
  return [...changed, ...hidden.map((entry) => entry.slice('h '.length))]
    .map((name) => resolve(root, name))
    .filter((path) => !/[\\/]node_modules[\\/]/.test(path.slice(root.length)))
    .flatMap((path) =>
      fs.existsSync(join(path, '.git')) && !isLink(path) ? uncommittedIn(path, withUntracked) : path,
    );
}

function statsOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.lstatSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

const isLink = (path: string): boolean => statsOf(path)?.isSymbolicLink() ?? false;

function stampOf(path: string): string {
  const stats = statsOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeNs}` : 'missing';
}

/** A build often writes a file again as it was. An untracked file can be of any size, so it is read in pieces. */
function isSameFile(path: string, copy: string): boolean {
  if (isLink(path) || isLink(copy))
    return isLink(path) && isLink(copy) && fs.readlinkSync(path) === fs.readlinkSync(copy);
  const stats = statsOf(path);
  if (!stats?.isFile() || stats.size !== statsOf(copy)?.size) return false;
  const [first, second] = [fs.openSync(path, 'r'), fs.openSync(copy, 'r')];
  const nextPiece = (descriptor: number): Buffer => {
    const piece = Buffer.allocUnsafe(Math.min(Number(stats.size), PIECE_SIZE));
    return piece.subarray(0, fs.readSync(descriptor, piece));
  };
  try {
    for (let offset = 0; offset < stats.size; offset += PIECE_SIZE) {
      if (!nextPiece(first).equals(nextPiece(second))) return false;
    }
    return true;
  } finally {
    for (const descriptor of [first, second]) fs.closeSync(descriptor);
  }
}
