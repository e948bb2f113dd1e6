import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { picomatch } from '../../lib/libraries';
import { toPosix } from '../../lib/project/paths';
import { UsageError } from '../usage-error';
import { causeOf } from './causes';
import { globMatcher, isNegated } from './ignore-globs';
import { realPathOf } from './real-path';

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

/** Parts the paths to take from the `!` exclusions. A path that exists is neither a glob nor an exclusion. */
export function readPaths(paths: readonly string[]): { named: NamedPath[]; isExcluded: (file: string) => boolean } {
  const exclusions = paths.filter((path) => isNegated(path) && kindOf(path) === 'missing');
  const included = paths.filter((path) => !exclusions.includes(path));
  const globs = exclusions.map((glob) => glob.slice(1));
  return { named: (included.length > 0 ? included : ['.']).map(read), isExcluded: globMatcher(globs, process.cwd()) };
}

function read(written: string): NamedPath {
  const kind = kindOf(written);
  const scan = kind === 'missing' ? picomatch().scan(toPosix(written), { unescape: true }) : undefined;
  const path = resolve(scan?.isGlob ? scan.base : written);
  const glob = scan?.isGlob ? picomatch().scan(toPosix(written)).glob : '';
  return { written, path, real: realPathOf(path), kind: glob ? 'glob' : kind, glob };
}

function kindOf(path: string): NamedPath['kind'] {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : 'other';
  } catch (error) {
    if (/^(?:ENOENT|ENOTDIR|EINVAL|ENAMETOOLONG)$/.test((error as NodeJS.ErrnoException).code ?? '')) return 'missing';
    throw new UsageError(`${path}: ${causeOf(error)}.`);
  }
}
