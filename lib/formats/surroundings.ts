import { memo, once } from '../memo';
import { IGNORE_MARK, ignoreScopeOf } from '../text/ignore-marks';
import { camelCased, capitalised } from '../text/wording';
import type { Block, Traits } from './format';

/** What a script has to know of the rest of its file. */
export interface Surroundings extends Traits {
  /** Where the script starts in its file. */
  start?: number;
  /** Whether a template or another script of the file has this name, or was just given it. */
  isNamedOutside?: (name: string) => boolean;
  /** Tells the file's other scripts of a name that a fix brought in. */
  claimName?: (name: string) => void;
  /** Whether code that runs outside this script's body, and so sees only its imports, has this name. */
  isNamedInOuterCode?: (name: string) => boolean;
}

/** A file, as the markup around its scripts. */
interface Document {
  /** A comment in the markup switches the whole file off. */
  isIgnored: boolean;
  /** An ignore comment in the markup stands directly before the block. */
  ignores(block: Block): boolean;
  around(block: Block): Surroundings;
}

const MARKUP_COMMENT = /<!--([^]*?)(?:-->\s*|$)|\{\s*\/\*([^]*?)(?:\*\/(?:\s*\}\s*)?|$)/g;

export function surroundingsOf(text: string, blocks: readonly Block[]): Document {
  // The markup before each block, and after the last.
  const gaps = [...blocks, undefined].map((block, index) => {
    const start = blocks[index - 1]?.end ?? 0;
    return { block, start, markup: text.slice(start, block?.start) };
  });
  const ignored = new Set<Block>();
  let isIgnored = false;
  for (const { block, start, markup } of gaps.filter((gap) => gap.markup.includes(IGNORE_MARK))) {
    // Inline code in prose only mentions a comment.
    for (const comment of markup.replace(/`[^`\n]+`/g, (code) => '`'.repeat(code.length)).matchAll(MARKUP_COMMENT)) {
      const scope = ignoreScopeOf(comment[1] ?? comment[2] ?? '');
      const end = start + comment.index + comment[0].length;
      if (scope === 'file') isIgnored = true;
      if (scope === 'next' && block && end >= (block.opening ?? block.start)) ignored.add(block);
    }
  }

  const templateWords = once(() => wordsOf(gaps.map(({ markup }) => markup).join(' ')));
  const scriptWords = memo((block: Block) => wordsOf(text.slice(block.start, block.end)));
  const claimed = new Map<string, Block>();
  return {
    isIgnored,
    ignores: (block) => ignored.has(block),
    around(block) {
      if (block.isIsolated || block.end - block.start === text.length) return block;
      const isInOtherScript = (name: string): boolean =>
        blocks.some((other) => other !== block && !other.isIsolated && scriptWords(other).has(name));
      const isInOuterCode = (name: string): boolean =>
        isInOtherScript(name) || (block.isTemplateLifted === true && templateWords().has(name));
      return {
        ...block,
        isNamedOutside: (name) =>
          templateWords().has(name) || isInOtherScript(name) || (claimed.get(name) ?? block) !== block,
        isNamedInOuterCode: block.isInner ? isInOuterCode : undefined,
        claimName: (name) => claimed.set(name, block),
      };
    },
  };
}

/** Every word that a template could mean as a binding: `$name` reads a store, and `<my-card>` is `MyCard`. */
function wordsOf(text: string): Set<string> {
  const words = new Set<string>();
  const withoutSpecifiers = text.replace(/(['"])\.\.?\/[\w./-]+\1/g, '');
  for (const [phrase] of withoutSpecifiers.matchAll(/[$\p{ID_Continue}]+(?:-[$\p{ID_Continue}]+)*/gu)) {
    const camel = camelCased(phrase);
    for (const word of [...phrase.split('-'), camel, capitalised(camel)]) {
      words.add(word).add(word.replace(/^\$/, ''));
    }
  }
  return words;
}
