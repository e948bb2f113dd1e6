import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { picomatch } from '../../libraries';
import { globMatcher, isNegated } from '../../project/ignore-globs';
import { toPosix } from '../../project/paths';
import { realPathOf } from '../../project/real-path';
import { UsageError } from '../../usage-error';
import { hintForPath } from '../suggestions';
import { causeOf } from './causes';

/** One of the command's paths. */
export interface NamedPath {
  written: string;
  /** Absolute. For a glob, the folder that it starts in. */
  path: string;
  /** The same, with links resolved. */
  real: string;
  kind: 'file' | 'folder' | 'glob' | 'missing' | 'other';
  /** Relative to `real`. */
  glob: string;
}

/** Separates the paths to take from the `!` exclusions. A path that exists is neither a glob nor an exclusion. */
export function readPaths(paths: readonly string[]): { named: NamedPath[]; isExcluded: (file: string) => boolean } {
  const exclusions = paths.filter((path) => isNegated(path) && kindOf(path) === 'missing');
  const included = paths.filter((path) => !exclusions.includes(path));
  const globs = exclusions.map((glob) => glob.slice(1));
  return { named: (included.length > 0 ? included : ['.']).map(read), isExcluded: globMatcher(globs, process.cwd()) };
}

export function notFound({ written, kind }: NamedPath): UsageError {
  const asGlob = kind === 'glob' ? ', and no file matches it as a glob' : '';
  return new UsageError(`${written}: no such file or folder${asGlob}. ${hintForPath(written) ?? ''}`.trim());
}

function read(written: string): NamedPath {
  const kind = kindOf(written);
  const { folder, rest } = kind === 'missing' ? existingStartOf(toPosix(written)) : { folder: '', rest: '' };
  const scan = rest === '' ? undefined : picomatch().scan(rest, { unescape: true });
  const path = scan?.isGlob ? resolve(folder, scan.base) : resolve(written);
  const glob = scan?.isGlob ? withLiteralGroups(picomatch().scan(rest).glob) : '';
  return { written, path, real: realPathOf(path), kind: glob ? 'glob' : kind, glob };
}

/** A folder that exists is taken literally, whatever its name would mean in a glob, as in `app/(shop)/*.js`. */
function existingStartOf(pattern: string): { folder: string; rest: string } {
  const ends = [...pattern.matchAll(/\//g)].map(({ index }) => index + 1);
  const end = ends.findLast((each) => kindOf(pattern.slice(0, each)) === 'folder') ?? 0;
  return { folder: pattern.slice(0, end), rest: pattern.slice(end) };
}

/** Past a wildcard it is not known which folders exist, but a route group's parentheses are part of its name. */
const withLiteralGroups = (glob: string): string => glob.replace(/(?<=^|\/)\(([^()|/]*)\)(?=\/)/g, '[(]$1[)]');

function kindOf(path: string): NamedPath['kind'] {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : 'other';
  } catch (error) {
    if (/^(?:ENOENT|ENOTDIR|EINVAL|ENAMETOOLONG)$/.test((error as NodeJS.ErrnoException).code ?? '')) return 'missing';
    throw new UsageError(`${path}: ${causeOf(error)}.`);
  }
}
