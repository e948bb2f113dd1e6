import type Token from 'markdown-it/lib/token.mjs';
import { markdownIt } from '../libraries';
import { once } from '../memo';
import { Lines } from '../text/lines';
import { blank } from '../text/scan';
import { type Block, type Format, languageNamed } from './format';

const FRONT_MATTER = /^\uFEFF?(?:---[ \t]*[\r\n][^]*?[\r\n]---(?=\s|$))?/;

const blockParser = once(() => new (markdownIt())('commonmark', { html: false }).disable('inline'));

export function markdownTokensOf(text: string): Token[] {
  return blockParser().parse(text.replace(FRONT_MATTER, blank), {});
}

export const markdown: Format = {
  holdsSnippets: true,
  blocksOf(text) {
    const { starts } = new Lines(text);
    return markdownTokensOf(text).flatMap(({ type, info, map, content }): Block[] => {
      const label = /^[\s{.]*(\w+)/.exec(info)?.[1] ?? '';
      const language = type === 'fence' ? languageNamed(label) : undefined;
      if (!language || !map || content === '') return [];
      const lineCount = content.replace(/\n$/, '').split('\n').length;
      const [opening = 0, start = text.length] = starts.slice(map[0], map[0] + 2);
      const end = starts[map[0] + 1 + lineCount] ?? text.length;
      // An example's own syntax says whether it is an ES module, and the project's `type` does not.
      const isEsm =
        /^m[jt]s$/.test(label) || (!/^c[jt]s$/.test(label) && /^[ \t]*(?:import|export)\b(?!\s*\()/m.test(content));
      const kind = isEsm ? 'esm' : 'commonjs';
      return [{ start, end, opening, language, kind, isIsolated: true, ifUnparsable: 'patch' }];
    });
  },
};
