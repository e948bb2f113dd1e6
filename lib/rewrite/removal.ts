import type { Comment } from '@babel/types';
import type { ParsedModule } from '../syntax/module';
import { statementRange } from '../syntax/style';
import { type Node, parentOf, rangeOf } from '../syntax/tree';
import type { Edit } from '../text/edits';
import { countWhile, matchAt, nextTokenPastComma, type Range } from '../text/scan';
import { continuesExpression } from './placement';
import { itemsOf } from './unused-code';

const SPACES = /[ \t]*/y;

/** The comments that have moved or are dropped, and that an edit of their old place need not keep. */
type Gone = ReadonlySet<Comment>;

/** Replaces a range, and keeps the comments that stood in it. */
export function replacement(module: ParsedModule, { start, end }: Range, text: string, gone?: Gone): Edit {
  const comments = module
    .commentsIn({ start, end })
    .filter((comment) => !gone?.has(comment))
    .map((comment) => {
      const lines = module.lines();
      const lineBreak = comment.type === 'CommentLine' ? lines.endingAt(start) + lines.indentAt(start) : '';
      return ` ${module.sourceOf(comment)}${lineBreak}`;
    });
  return { start, end, text: text + (text === '' ? comments.join('').trimStart() : comments.join('')) };
}

/** Removes a comment: with its line if it is alone there, and else with the spaces before it. */
export function commentRemoval(module: ParsedModule, comment: Comment): Edit {
  const lines = module.lines();
  const { start, end } = rangeOf(comment);
  const nextLine = lines.opensLine(start) ? lines.nextLineAfter(end) : undefined;
  if (nextLine !== undefined) return { start: lines.startOf(start), end: nextLine, text: '' };
  let before = start;
  while (module.text[before - 1] === ' ' || module.text[before - 1] === '\t') before -= 1;
  return { start: before, end, text: '' };
}

/** Removes some items of a comma-separated list, with their commas. At least one item stays. */
export function listRemovals(
  module: ParsedModule,
  items: readonly Node[],
  removed: ReadonlySet<Node>,
  gone?: Gone,
): Edit[] {
  const lastKept = items.findLastIndex((item) => !removed.has(item));
  const edits = items.slice(0, lastKept).flatMap((item, index) => {
    const range = { start: rangeOf(item).start, end: rangeOf(items[index + 1] as Node).start };
    return removed.has(item) ? [replacement(module, range, '', gone)] : [];
  });
  if (lastKept === items.length - 1) return edits;
  const { end: start } = rangeOf(items[lastKept] as Node);
  return [...edits, replacement(module, { start, end: rangeOf(items.at(-1) as Node).end }, '', gone)];
}

/** Removes some of the specifiers, declarators or properties of a declaration or a pattern. */
export function itemRemovals(module: ParsedModule, list: Node, removed: ReadonlySet<Node>, gone: Gone): Edit[] {
  const items = itemsOf(list);
  const [first, ...named] = items;
  if (first?.type !== 'ImportDefaultSpecifier' || named[0]?.type !== 'ImportSpecifier')
    return listRemovals(module, items, removed, gone);

  // In `import a, { b } from`, the braces come and go with the names inside them.
  const { text } = module;
  const { start, end } = rangeOf(first);
  if (named.every((item) => removed.has(item))) {
    const brace = nextTokenPastComma(text, rangeOf(named.at(-1) as Node).end);
    return [replacement(module, { start: end, end: brace + 1 }, text[brace + 1] === 'f' ? ' ' : '')];
  }
  const edits = listRemovals(module, named, removed);
  if (removed.has(first)) edits.push(replacement(module, { start, end: nextTokenPastComma(text, end) }, ''));
  return edits;
}

/**
 * Removes statements, with their lines if they are alone there. A range may include the statement's comments.
 * `insertions` are the offsets that get new lines.
 */
export function statementRemovals(
  module: ParsedModule,
  ranges: ReadonlyMap<Node, Range>,
  insertions: number[],
  gone: Gone,
): Edit[] {
  const lines = module.lines();
  const edits: Edit[] = [];
  const blocks: Edit[] = [];
  for (const [statement, range] of [...ranges].sort(([, a], [, b]) => a.start - b.start)) {
    const nextLine = lines.opensLine(range.start) ? lines.nextLineAfter(range.end) : undefined;
    const last = blocks.at(-1);
    if (separatesNeighbours(module, statement, ranges)) {
      edits.push(replacement(module, range, ';', gone));
    } else if (nextLine === undefined || module.commentsIn(range).some((comment) => !gone.has(comment))) {
      const end = range.end + (matchAt(SPACES, module.text, range.end)?.length ?? 0);
      edits.push(replacement(module, { start: range.start, end }, '', gone));
    } else if (
      last &&
      module.text.slice(last.end, range.start).trim() === '' &&
      !hasAny(insertions, last.end, range.start)
    ) {
      last.end = nextLine;
    } else {
      blocks.push({ start: lines.startOf(range.start), end: nextLine, text: '' });
    }
  }
  // Leave no double blank line, and none directly after an opening brace.
  for (const block of blocks) {
    const above = lines.startOf(Math.max(block.start - 1, 0));
    const isAfterBlank = lines.lineOf(block.start) === 1 || lines.nextLineAfter(above) === block.start;
    const opensBlock = module.text.slice(above, block.start).trimEnd().endsWith('{');
    if (!(isAfterBlank || opensBlock) || hasAny(insertions, block.start, block.end)) continue;
    if (block.end === module.text.length && above > 0) block.start = above;
    block.end = lines.nextLineAfter(block.end) ?? block.end;
  }
  return [...edits, ...blocks];
}

const hasAny = (offsets: number[], from: number, to: number): boolean => offsets.some((at) => at >= from && at <= to);

/** Whether the statements around would run together without this one, or a branch would lose its body. */
function separatesNeighbours(module: ParsedModule, statement: Node, removed: ReadonlyMap<Node, Range>): boolean {
  const parent = parentOf(statement);
  const siblings = parent.type === 'SwitchCase' ? parent.consequent : 'body' in parent && parent.body;
  if (!Array.isArray(siblings)) return true;
  if (!continuesExpression(module.text, statementRange(module, statement).end)) return false;
  const nodes = siblings as Node[];
  let index = countWhile(nodes, (node) => rangeOf(node).start < rangeOf(statement).start) - 1;
  while (removed.has(nodes[index] as Node)) index -= 1;
  const before = nodes[index];
  return before !== undefined && module.text[rangeOf(before).end - 1] !== ';';
}
