import { stripVTControlCharacters } from 'node:util';
import { toPosix } from '../project/paths';

const SHOWN_LINES = 30;
const WIDEST_LINE = 300;

/** The last lines, cut to fit a screen. */
export function endOf(output: string): string {
  const lines = stripVTControlCharacters(output)
    .trimEnd()
    .split(/\r\n?|\n/);
  const cut = (line: string): string => (line.length > WIDEST_LINE ? `…${line.slice(-WIDEST_LINE)}` : line);
  return lines.slice(-SHOWN_LINES).map(cut).join('\n');
}

/** Tells whether the output names a file, by its absolute path or by one from any folder above it. */
export function namedIn(output: string): (path: string) => boolean {
  const words = stripVTControlCharacters(output)
    .replaceAll('\\', '/')
    .split(/[\s'"`:,]+/);
  // As in `(./src/a.js)` and `src/a.ts(3,1)`.
  const bare = (word: string): string =>
    word.replace(/^(?:[(<[]|\.{0,2}\/)+/, '').replace(/(\.[a-z]+)[^\w/.][^/.]*$/i, '$1');
  const names = new Set(words.filter((word) => word.length < 1000).map(bare));
  return (path) => [...toPosix(path).matchAll(/[/ ]/g)].some(({ index, input }) => names.has(input.slice(index + 1)));
}
