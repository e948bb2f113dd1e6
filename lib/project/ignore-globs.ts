import nodePath, { type PlatformPath } from 'node:path';
import { picomatch } from '../libraries';
import { realPathOf } from './real-path';

/**
 * Tests absolute paths against globs that are relative to `base`. As in .gitignore, a folder stands for all that it
 * holds, a name with no slash matches at any depth, and `!` takes files back. On Windows, `\` parts folders too,
 * and case does not matter.
 */
export function globMatcher(
  globs: readonly string[],
  base: string,
  platform: PlatformPath = nodePath,
): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const slashed = (path: string): string => path.replaceAll(platform.sep, '/');
  // A glob that starts with a slash is absolute if it leads into `base`, and else is anchored there, as in .gitignore.
  const fromBase = (glob: string): string => {
    if (!platform.isAbsolute(glob)) return slashed(glob);
    const relatives = [glob, realPathOf(glob)].map((path) => slashed(platform.relative(base, path)));
    const inside = relatives.find((each) => !/^\.\.(?:\/|$)/.test(each));
    return inside === undefined ? slashed(glob) : `./${inside || '**'}`;
  };
  const compile = (patterns: string[]): ((path: string) => boolean) =>
    picomatch()(patterns.map(fromBase).flatMap(expand), { dot: true, nocase: platform.sep === '\\' });
  const matches = compile(globs.filter((glob) => !isNegated(glob)));
  const isTakenBack = compile(globs.filter(isNegated).map((glob) => glob.slice(1)));
  return (path) => {
    const relative = slashed(platform.relative(base, path));
    // `**` does not match `..`, though a user means it to, so the path is also tried with a name in its place.
    const paths = relative.startsWith('../')
      ? [relative, relative.replace(/^(?:\.\.\/)+/, '\u2191/')]
      : [relative || '.'];
    return paths.some((each) => matches(each)) && !paths.some((each) => isTakenBack(each));
  };
}

export const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);

function expand(glob: string): string[] {
  const pattern = glob.replace(/(?<!\/)\/+$/, '') || '**';
  const anchored = pattern.includes('/') ? pattern.replace(/^\.?\//, '') : `**/${pattern}`;
  // The parentheses of a route group, as in `app/(shop)`, are part of its name.
  const literal = anchored.replace(/(?<![@?!+*\\])\(([^()|]*)\)/g, '\\($1\\)');
  return [literal, `${literal}/**`];
}
