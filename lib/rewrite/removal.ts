import type { Comment } from '@babel/types';
import type { Edit } from '../text/edits';
import type { ParsedModule } from '../syntax/module';
import { statementRange } from '../syntax/style';
import { countWhile, matchAt, type Range } from '../text/scan';
import { type Node, parentOf, rangeOf } from '../syntax/tree';
import { continuesExpression } from './placement';

const SPACES = /[ \t]*/y;

/** Replaces a range, and keeps the comments that stood in it, but for those that have moved. */
export function replacement(
  module: ParsedModule,
  { start, end }: Range,
  text: string,
  moved?: ReadonlySet<Comment>,
): Edit {
  const comments = module
    .commentsIn({ start, end })
    .filter((comment) => !moved?.has(comment))
    .map((comment) => {
      const lines = module.lines();
      const lineBreak = comment.type === 'CommentLine' ? lines.endingAt(start) + lines.indentAt(start) : '';
      return ` ${module.textOf(rangeOf(comment))}${lineBreak}`;
    });
  return { start, end, text: text + (text === '' ? comments.join('').trimStart() : comments.join('')) };
}

/** Removes some items of a comma-separated list, with their commas. At least one item stays. */
export function listRemovals(module: ParsedModule, items: readonly Node[], removed: ReadonlySet<Node>): Edit[] {
  const lastKept = items.findLastIndex((item) => !removed.has(item));
  const edits = items.slice(0, lastKept).flatMap((item, index) => {
    const range = { start: rangeOf(item).start, end: rangeOf(items[index + 1] as Node).start };
    return removed.has(item) ? [replacement(module, range, '')] : [];
  });
  if (lastKept === items.length - 1) return edits;
  const { end: start } = rangeOf(items[lastKept] as Node);
  return [...edits, replacement(module, { start, end: rangeOf(items.at(-1) as Node).end }, '')];
}

/** Removes statements, with their lines where they have them alone. `insertions` are the offsets that get new lines. */
export function statementRemovals(
  module: ParsedModule,
  statements: ReadonlySet<Node>,
  insertions: number[],
  moved: ReadonlySet<Comment>,
): Edit[] {
  const lines = module.lines();
  const edits: Edit[] = [];
  const blocks: Edit[] = [];
  for (const statement of [...statements].sort((a, b) => rangeOf(a).start - rangeOf(b).start)) {
    const range = statementRange(module, statement);
    const nextLine = lines.opensLine(range.start) ? lines.nextLineAfter(range.end) : undefined;
    const last = blocks.at(-1);
    if (separatesNeighbours(module, statement, statements)) {
      edits.push(replacement(module, range, ';', moved));
    } else if (nextLine === undefined || module.commentsIn(range).some((comment) => !moved.has(comment))) {
      const end = range.end + (matchAt(SPACES, module.text, range.end)?.length ?? 0);
      edits.push(replacement(module, { start: range.start, end }, '', moved));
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
  // Lines that stood between two blank ones take one of those along.
  for (const block of blocks) {
    const isAfterBlank =
      lines.lineOf(block.start) === 1 || lines.nextLineAfter(lines.startOf(block.start - 1)) === block.start;
    if (isAfterBlank && !hasAny(insertions, block.start, block.end))
      block.end = lines.nextLineAfter(block.end) ?? block.end;
  }
  return [...edits, ...blocks];
}

const hasAny = (offsets: number[], from: number, to: number): boolean => offsets.some((at) => at >= from && at <= to);

/** Whether the statements around would run together without this one, or a branch would lose its body. */
function separatesNeighbours(module: ParsedModule, statement: Node, removed: ReadonlySet<Node>): boolean {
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
