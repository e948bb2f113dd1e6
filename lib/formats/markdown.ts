import type Token from 'markdown-it/lib/token.mjs';
import { markdownIt } from '../libraries';
import { once } from '../memo';
import { Lines, QUOTE_MARGIN } from '../text/lines';
import { parse } from '../syntax/parse';
import { blank } from '../text/scan';
import { type Block, type Format, languageNamed } from './format';

const FRONT_MATTER = /^\uFEFF?(?:---[ \t]*[\r\n][^]*?[\r\n]---(?=\s|$))?/;
const MDX_COMMENT = /^\{\s*\/\*[^]*?\*\/\s*\}/gm;

// How far an ESM block of MDX is followed across blank lines in search of its end.
const MOST_PARAGRAPHS = 50;

const blockParser = once(() => new (markdownIt())('commonmark', { html: false }).disable('inline'));

function tokensOf(text: string): Token[] {
  return blockParser().parse(text.replace(FRONT_MATTER, blank), {});
}

export const markdown: Format = {
  holdsSnippets: true,
  blocksOf(text) {
    const { starts } = new Lines(text);
    return tokensOf(text).flatMap(({ type, info, map, content }): Block[] => {
      const label = /^[\s{.]*(\w+)/.exec(info)?.[1] ?? '';
      const language = type === 'fence' ? languageNamed(label) : undefined;
      if (!language || !map || content === '') return [];
      const lineCount = content.replace(/\n$/, '').split('\n').length;
      const [opening = 0, start = text.length] = starts.slice(map[0], map[0] + 2);
      const end = starts[map[0] + 1 + lineCount] ?? text.length;
      const quoteDepth = /^[^`~]*/.exec(text.slice(opening, start))?.[0].match(/>/g)?.length ?? 0;
      const margin = new RegExp(`^(?:[ \\t]*>){${quoteDepth}}`, 'gm');
      const masked =
        quoteDepth > 0
          ? text.slice(start, end).replace(margin, (marks) => marks.replaceAll('>', QUOTE_MARGIN))
          : undefined;
      const code = masked ?? text.slice(start, end);
      // An example says what it is by its own syntax, and not by the project that it stands in.
      const isEsm =
        /^m[jt]s$/.test(label) || (!/^c[jt]s$/.test(label) && /^\s*(?:import|export)\b(?!\s*\()/m.test(code));
      return [{ start, end, opening, language, text: masked, kind: isEsm ? 'esm' : 'commonjs', isIsolated: true }];
    });
  },
};

export const mdx: Format = {
  blocksOf(text) {
    const { starts } = new Lines(text);
    const prose = text.replace(MDX_COMMENT, blank);
    const blocks: Block[] = [];
    for (const { level, map, type } of tokensOf(prose)) {
      const start = map && level === 0 && type !== 'fence' ? starts[map[0]] : undefined;
      if (
        start === undefined ||
        start < (blocks.at(-1)?.end ?? 0) ||
        !/^(?:import|export)[ {*'"]/.test(prose.slice(start, start + 7))
      )
        continue;
      // Paragraphs that follow each other are one script, so that each can see the other's use of its names.
      const previous = blocks.at(-1);
      const joined = previous && text.slice(previous.end, start).trim() === '' ? blocks.pop() : undefined;
      blocks.push({
        start: joined?.start ?? start,
        end: endOfEsm(text, start),
        language: 'js',
        kind: 'esm',
        takesOnlyImportsAndExports: true,
      });
    }
    return blocks;
  },
};

/** As in MDX itself, the block ends at the first blank line at which it is complete. */
function endOfEsm(text: string, start: number): number {
  const blankLine = /(?:\r\n|\r(?!\n)|\n)(?=[ \t]*[\r\n])|$/g;
  const ends: number[] = [];
  blankLine.lastIndex = start;
  while (ends.length < MOST_PARAGRAPHS && ends.at(-1) !== text.length && blankLine.test(text)) {
    ends.push(blankLine.lastIndex);
    try {
      parse(text.slice(start, blankLine.lastIndex), 'js');
      return blankLine.lastIndex;
    } catch {
      // Incomplete so far, or broken: the first paragraph is then what gets reported.
    }
  }
  return ends[0] ?? text.length;
}
