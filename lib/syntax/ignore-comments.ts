import type { ParsedModule } from './module';
import { countWhile, nextToken, type Range } from '../text/scan';
import { rangeOf, walk } from './tree';

export const IGNORE_MARK = 'import-attributes-ignore';

/** What a comment's text switches off, if anything. */
export function ignoreScopeOf(comment: string): 'file' | 'next' | undefined {
  const match = /^[\s*]*import-attributes-ignore(-file)?(?![\w-])/.exec(comment);
  return match ? (match[1] ? 'file' : 'next') : undefined;
}

export function ignoresFile({ comments }: ParsedModule): boolean {
  return comments.some(({ value }) => ignoreScopeOf(value) === 'file');
}

/** For text that does not parse, and so has no list of comments. */
export function seemsToIgnoreFile(text: string): boolean {
  return /(?:\/\/|\/\*)[ \t*]*import-attributes-ignore-file(?![\w-])/.test(text);
}

/** Tells whether an offset lies in a statement that follows an ignore comment. */
export function ignoredOffsets(module: ParsedModule): (offset: number) => boolean {
  if (!module.text.includes(IGNORE_MARK)) return () => false;
  const byFirstToken = new Map<number, Range>();
  for (const comment of module.comments) {
    if (ignoreScopeOf(comment.value) !== 'next') continue;
    const { end: start } = rangeOf(comment);
    const first = nextToken(module.text, start);
    if (!byFirstToken.has(first)) byFirstToken.set(first, { start, end: first });
  }
  walk(module.program, (node) => {
    const range = node.type === 'Program' ? undefined : byFirstToken.get(rangeOf(node).start);
    if (range) range.end = Math.max(range.end, rangeOf(node).end);
  });
  const outermost: Range[] = [];
  for (const range of byFirstToken.values()) if (range.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(range);
  return (offset) => offset < (outermost[countWhile(outermost, ({ start }) => start <= offset) - 1]?.end ?? 0);
}
