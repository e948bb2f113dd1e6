import { memo, once } from '../memo';
import { IGNORE_MARK, ignoreScopeOf } from '../text/ignore-marks';
import type { Block, Traits } from './format';

/** What a script's place in its file means for the script. */
export interface Surroundings extends Traits {
  /** Where the script starts in its file. */
  start?: number;
  /** Whether a template or another script of the file has this name, or was just given it. */
  isNamedOutside?: (name: string) => boolean;
  /** Tells the file's other scripts of a name that a fix brought in. */
  claimName?: (name: string) => void;
  /** The last number that any script of the file has put after each name, to make it unique. */
  lastNumbers?: Map<string, number>;
  /** Whether code that runs outside this script's body, and so sees only its imports, has this name. */
  isNamedInOuterCode?: (name: string) => boolean;
}

/** What the rest of a file means for each of its scripts. */
export interface Document {
  /** A comment in the markup switches the whole file off. */
  isIgnored: boolean;
  /** An ignore comment in the markup stands directly before the block. */
  ignores(block: Block): boolean;
  around(block: Block): Surroundings;
}

const MARKUP_COMMENT = /<!--([^]*?)(?:-->\s*|$)|\{\s*\/\*([^]*?)(?:\*\/(?:\s*\}\s*)?|$)/g;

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
  const lastNumbers = new Map<string, number>();
  return {
    isIgnored,
    ignores: (block) => ignored.has(block),
    around(block) {
      const isWholeFile = block.end - block.start === text.length;
      if (block.isIsolated || isWholeFile) return block;
      const isInOtherScript = (name: string): boolean =>
        (scriptCounts().get(name) ?? 0) > (scriptWords(block).has(name) ? 1 : 0);
      const liftedWords = once(() => wordsOf(block.liftedMarkup ?? ''));
      return {
        ...block,
        lastNumbers,
        isNamedOutside: (name) =>
          templateWords().has(name) || isInOtherScript(name) || (claimed.get(name) ?? block) !== block,
        isNamedInOuterCode: block.isInner ? (name) => isInOtherScript(name) || liftedWords().has(name) : undefined,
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
