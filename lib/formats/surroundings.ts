import { memo, once } from '../memo';
import { IGNORE_MARK, ignoreScopeOf } from '../syntax/ignore-comments';
import type { Surroundings } from '../syntax/module';
import type { Block } from './format';

/** What the rest of a file means for each of its scripts. */
export interface Document {
  /** A comment in the markup switches the whole file off. */
  isIgnored: boolean;
  /** An ignore comment in the markup stands directly before the block. */
  ignores(block: Block): boolean;
  around(block: Block): Surroundings;
}

const MARKUP_COMMENT = /<!--([^]*?)-->\s*|\{\s*\/\*([^]*?)\*\/\s*\}\s*/g;

export function surroundingsOf(text: string, blocks: readonly Block[]): Document {
  const markup = once(() =>
    [...blocks, undefined].map((block, index) => ({
      block,
      text: text.slice(blocks[index - 1]?.end ?? 0, block?.start),
      start: blocks[index - 1]?.end ?? 0,
    })),
  );
  const ignored = new Set<Block | undefined>();
  let isIgnored = false;
  for (const part of text.includes(IGNORE_MARK) ? markup() : []) {
    // Inline code in prose only mentions a comment.
    for (const comment of part.text.replace(/`[^`\n]+`/g, (code) => '`'.repeat(code.length)).matchAll(MARKUP_COMMENT)) {
      const scope = ignoreScopeOf(comment[1] ?? comment[2] ?? '');
      const end = part.start + comment.index + comment[0].length;
      if (scope === 'file') isIgnored = true;
      if (scope === 'next' && part.block && end >= (part.block.opening ?? part.block.start)) ignored.add(part.block);
    }
  }

  const templateWords = once(() =>
    wordsOf(
      markup()
        .map((part) => part.text)
        .join(' '),
    ),
  );
  const scriptWords = memo((block: Block) => wordsOf(text.slice(block.start, block.end)));
  const scriptCounts = once(() => {
    const counts = new Map<string, number>();
    for (const block of blocks.filter(({ isIsolated }) => !isIsolated)) {
      for (const word of scriptWords(block)) counts.set(word, (counts.get(word) ?? 0) + 1);
    }
    return counts;
  });
  const claimed = new Map<string, Block>();
  return {
    isIgnored,
    ignores: (block) => ignored.has(block),
    around(block) {
      const isWholeFile = block.end - block.start === text.length;
      if (block.isIsolated || isWholeFile) return block;
      const isInOtherScript = (name: string): boolean =>
        (scriptCounts().get(name) ?? 0) > (scriptWords(block).has(name) ? 1 : 0);
      return {
        ...block,
        isNamedOutside: (name) =>
          templateWords().has(name) || isInOtherScript(name) || (claimed.get(name) ?? block) !== block,
        isNamedInOuterScript: block.isInner ? isInOtherScript : undefined,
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
    const camel = phrase.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    for (const word of [...phrase.split('-'), camel, camel.charAt(0).toUpperCase() + camel.slice(1)]) {
      words.add(word).add(word.replace(/^\$/, ''));
    }
  }
  return words;
}
