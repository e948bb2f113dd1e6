import { isAbsolute, relative } from 'node:path';
import { picomatch } from '../../lib/libraries';
import { toPosix } from '../../lib/project/paths';

/**
 * Tests absolute paths against globs that are relative to `base`. As in .gitignore, a folder stands for all that it
 * holds, a name with no slash matches at any depth, and `!` takes files back.
 */
export function globMatcher(globs: readonly string[], base: string): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const compile = (patterns: string[]): ((path: string) => boolean) =>
    picomatch()(
      patterns.flatMap((glob) => expand(glob, base)),
      { dot: true },
    );
  const matches = compile(globs.filter((glob) => !isNegated(glob)));
  const isTakenBack = compile(globs.filter(isNegated).map((glob) => glob.slice(1)));
  return (path) => {
    const route = toPosix(relative(base, path));
    // `**` does not match `..`, though a user means it to.
    const spellings = route.startsWith('../') ? [route, route.replace(/^(?:\.\.\/)+/, '\u2191/')] : [route || '.'];
    return spellings.some((each) => matches(each)) && !spellings.some((each) => isTakenBack(each));
  };
}

export const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);

function expand(glob: string, base: string): string[] {
  const pattern =
    (isAbsolute(glob) && glob.startsWith(base) ? toPosix(relative(base, glob)) : glob).replace(/\/+$/, '') || '**';
  const anchored = pattern.includes('/') ? pattern.replace(/^\.?\//, '') : `**/${pattern}`;
  // The parentheses of a route group, as in `app/(shop)`, are part of its name.
  const literal = anchored.replace(/(?<![@?!+*\\])\(([^()|]*)\)/g, '\\($1\\)');
  return [literal, `${literal}/**`];
}
