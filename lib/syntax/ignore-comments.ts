import type { Language } from '../formats/format';
import { IGNORE_MARK, ignoreScopeOf } from '../text/ignore-marks';
import { nextToken, type Range } from '../text/scan';
import type { ParsedModule } from './module';
import { parse } from './parse';
import { rangeOf, walk } from './tree';

/** Whether a script has the comment that switches its file off. If it does not parse, the comment's text is enough. */
export function ignoresFile(script: string, language: Language): boolean {
  if (!script.includes(`${IGNORE_MARK}-file`)) return false;
  try {
    return parse(script, language).ast.comments?.some(({ value }) => ignoreScopeOf(value) === 'file') ?? false;
  } catch {
    return /\/[/*][\s*]*import-attributes-ignore-file(?![\w-])/.test(script);
  }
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
  const ranges = [...byFirstToken.values()];
  return (offset) => ranges.some(({ start, end }) => start <= offset && offset < end);
}
