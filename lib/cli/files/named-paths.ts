import { statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { picomatch } from '../../libraries';
import { globMatcher, isNegated } from '../../project/ignore-globs';
import { isInside, isInstalled, relativePath, toPosix } from '../../project/paths';
import { realPathOf } from '../../project/real-path';
import { UsageError } from '../../usage-error';
import { OPTIONS } from '../options';
import { causeOf } from '../../system-error';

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
  /** It names a `node_modules`, or something in one. */
  isInstalled: boolean;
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
  const hint = OPTIONS.has(written) ? ` Did you mean --${written}?` : '';
  return new UsageError(`${written}: no such file or folder${asGlob}.${hint}`);
}

/** Whether a file is the path itself or matches it, or else lies in a folder that does. */
export function matcherOf(named: NamedPath): (file: string) => 'named' | 'below' | undefined {
  const { real, glob } = named;
  const matches = glob && picomatch()(glob, { dot: true, nocase: process.platform === 'win32' });
  return (file) => {
    if (!isInside(real, file) || (!named.isInstalled && isInstalled(sep + relative(real, file)))) return undefined;
    if (!matches) return file === real ? 'named' : 'below';
    for (let path = file; path.length > real.length; path = dirname(path))
      if (matches(relativePath(real, path))) return path === file ? 'named' : 'below';
    return undefined;
  };
}

function read(written: string): NamedPath {
  const kind = kindOf(written);
  const { folder, rest } = kind === 'missing' ? existingStartOf(toPosix(written)) : { folder: '', rest: '' };
  const scan = rest === '' ? undefined : picomatch().scan(rest, { unescape: true });
  const path = scan?.isGlob ? resolve(folder, scan.base) : resolve(written);
  const glob = scan?.isGlob ? withLiteralGroups(picomatch().scan(rest).glob) : '';
  const real = realPathOf(path);
  const installed = isInstalled(path + sep) || isInstalled(real + sep) || glob.includes('node_modules');
  return { written, path, real, kind: glob ? 'glob' : kind, glob, isInstalled: installed };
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
