import { blank } from '../text/scan';
import { ancestorsOf, type Node } from '../syntax/tree';
import { browserBlock, scriptElementsOf } from './elements';
import { withoutExpressions } from './expressions';
import type { Block, Format } from './format';

const FRONT_MATTER = /^(\uFEFF?(?:\s|<!--[^]*?-->)*)(---[ \t]*)([^]*?)^[ \t]*---/m;

export const astro: Format = {
  blocksOf(text) {
    const match = FRONT_MATTER.exec(text);
    const [whole = '', before = '', fence = '', code = ''] = match?.index === 0 ? match : [];
    const start = before.length + fence.length;
    const frontMatter: Block = {
      start,
      end: start + code.length,
      opening: before.length,
      language: 'ts',
      kind: 'esm',
      isLifted: isInAstroExport,
    };
    const markup = withoutExpressions(blank(whole) + text.slice(whole.length), true);
    const scripts = scriptElementsOf(markup, true).flatMap((element): Block[] => {
      // Astro bundles only the scripts that have no attribute.
      if (Object.keys(element.attributes).length > 0) return browserBlock(element);
      return [
        {
          start: element.start,
          end: element.end,
          opening: element.opening,
          language: 'ts',
          kind: 'esm',
          isIsolated: true,
        },
      ];
    });
    return whole === '' ? scripts : [frontMatter, ...scripts];
  },
};

/** Astro moves exports, `getStaticPaths` among them, out of the component's body. */
function isInAstroExport(node: Node): boolean {
  return [...ancestorsOf(node)].some(({ type }) => type === 'ExportNamedDeclaration');
}
