import { blank } from '../text/scan';
import { browserBlock, scriptElementsOf } from './elements';
import { endOfCode, withoutExpressions } from './expressions';
import type { Block, Format } from './format';

const FENCE = '---';

export const astro: Format = {
  blocksOf(text) {
    const frontMatter = frontMatterOf(text);
    const markupStart = frontMatter ? frontMatter.end + FENCE.length : 0;
    const markup = withoutExpressions(blank(text.slice(0, markupStart)) + text.slice(markupStart));
    const scripts = scriptElementsOf(markup, true).flatMap((element): Block[] => {
      const { start, end, opening, attributes } = element;
      // Astro bundles only the scripts that have no attribute.
      if (Object.keys(attributes).length > 0) return browserBlock(element);
      return [{ start, end, opening, language: 'ts', kind: 'esm', isIsolated: true }];
    });
    return frontMatter ? [frontMatter, ...scripts] : scripts;
  },
};

/** Text and comments may stand before it, but no element or expression. */
function frontMatterOf(text: string): Block | undefined {
  const marks = text.matchAll(/<!--[^]*?(?:-->|$(?![^]))|^[ \t]*\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|---|<[a-z]|\{/gim);
  for (const { 0: mark, index: opening } of marks) {
    if (/^(?:<[a-z]|\{)/i.test(mark)) break;
    if (mark !== FENCE) continue;
    const start = opening + FENCE.length;
    const end = endOfCode(text, start, FENCE) ?? text.indexOf(`\n${FENCE}`, start) + 1;
    // Astro moves exports, `getStaticPaths` among them, out of the component's body.
    return end > 0 ? { start, end, opening, language: 'ts', kind: 'esm', lifts: { exports: true } } : undefined;
  }
  return undefined;
}
