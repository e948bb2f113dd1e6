import { babelParser } from '../libraries';
import { Lines } from '../text/lines';
import { endOfCode } from './expressions';
import type { Block, Format } from './format';
import { markdownTokensOf } from './markdown';

// How far an ESM block is followed across blank lines in search of its end.
const MAX_PARAGRAPHS = 50;

export const mdx: Format = {
  blocksOf(text) {
    const { starts } = new Lines(text);
    const skipExpressions = expressionSkipper(text);
    const blocks: Block[] = [];
    let cursor = 0;
    for (const { level, map, type } of markdownTokensOf(text)) {
      if (!map || (type !== 'inline' && type !== 'code_block')) continue;
      const [start = text.length, end = text.length] = [starts[map[0]], starts[map[1]]];
      if (start < cursor || level > 1 || !/^(?:import|export)[ {*'"]/.test(text.slice(start, start + 7))) {
        cursor = skipExpressions(Math.max(start, cursor), end);
        continue;
      }
      // Paragraphs that follow each other are one script, so that each can see the other's use of its names.
      const previous = blocks.at(-1);
      const joined = previous && text.slice(previous.end, start).trim() === '' ? blocks.pop() : undefined;
      cursor = endOfEsm(text, start);
      blocks.push({
        start: joined?.start ?? start,
        end: cursor,
        language: 'js',
        kind: 'esm',
        takesOnlyImportsAndExports: true,
        // A paragraph of prose can start with "import" too.
        ifUnparsable: 'skip',
      });
    }
    return blocks;
  },
};

/** Gives the end of the last `{…}` that opens in a stretch of prose. A template literal in one can hold any text. */
function expressionSkipper(text: string): (start: number, end: number) => number {
  let isBalanced = true;
  return (start, end) => {
    let cursor = start;
    const marks = /\\[^]|`[^`\n]*`|\{/g;
    const prose = text.slice(start, end);
    for (let mark = marks.exec(prose); mark && isBalanced; mark = marks.exec(prose)) {
      if (mark[0] !== '{') continue;
      const close = endOfCode(text, start + marks.lastIndex, '}');
      // Searching to the end again for each later brace would take quadratic time.
      isBalanced = close !== undefined;
      cursor = close ?? cursor;
      marks.lastIndex = cursor - start;
    }
    return cursor;
  };
}

/** As in MDX itself, the block ends at the first blank line at which it is complete. */
function endOfEsm(text: string, start: number): number {
  const blankLine = /(?:\r\n|\r(?!\n)|\n)(?=[ \t]*[\r\n])|$/g;
  const ends: number[] = [];
  blankLine.lastIndex = start;
  while (ends.length < MAX_PARAGRAPHS && ends.at(-1) !== text.length && blankLine.test(text)) {
    ends.push(blankLine.lastIndex);
    const code = text.slice(start, blankLine.lastIndex);
    try {
      babelParser().parse(code, { sourceType: 'module', errorRecovery: true, plugins: ['jsx'] });
      return blankLine.lastIndex;
    } catch (error) {
      const { pos = 0, reasonCode = '' } = error as { pos?: number; reasonCode?: string };
      if (pos < code.trimEnd().length && !reasonCode.startsWith('Unterminated')) break;
    }
  }
  return ends[0] ?? text.length;
}
