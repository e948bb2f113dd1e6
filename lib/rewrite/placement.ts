import type { Comment } from '@babel/types';
import type { AnalysedModule } from '../analysis/module';
import { commentsOf, isAboutNext } from '../syntax/comments';
import { statementRange } from '../syntax/style';
import { type Node, rangeOf } from '../syntax/tree';
import type { Edit } from '../text/edits';
import { nextToken } from '../text/scan';
import { ImportOrder, type Slot } from './import-order';

/** A statement without its semicolon, and the comments that it brings along. */
export interface NewStatement {
  code: string;
  above?: readonly Comment[];
  after?: readonly Comment[];
}

export interface NewImport extends NewStatement {
  specifier: string;
}

/** What the fixes add to a script, and what they remove. */
interface Additions {
  imports: NewImport[];
  statements: NewStatement[];
  /** The offset of the first code that needs them. */
  firstUse: number;
  removed: ReadonlySet<Node>;
}

interface Insertion {
  offset: number;
  indent: string;
  /** At the start of a line, in a line that other code shares, or at the end of a last line that has no line end. */
  fit: 'line' | 'inline' | 'last';
}

/** Without a `;` before it, a line that starts so would continue the statement above. */
export function continuesExpression(text: string, offset: number): boolean {
  return /[([`+\-*/<]/.test(text.charAt(nextToken(text, offset)));
}

/**
 * Puts new imports among the script's first run of imports if those are in order, and else after them. New statements
 * go below. If that run does not come before `firstUse`, they go to the top: test runners that compile to CommonJS do
 * not hoist imports.
 */
export function placeAtTop(module: AnalysedModule, { imports, statements, firstUse, removed }: Additions): Edit[] {
  if (imports.length + statements.length === 0) return [];
  const { body } = module.program;
  const first = body.findIndex(isImport);
  const joins = first === 0 || (first > 0 && rangeOf(body[first] as Node).start < firstUse);
  const next = joins ? body.findIndex((node, index) => index > first && !isImport(node)) : 0;
  const anchor = next === -1 ? body.at(-1) : body[next - 1];
  const place = anchor ? placeAfter(module, anchor) : placeBefore(module, body[0] as Node);

  const leading = joins && place.fit !== 'inline' ? body.slice(first, next === -1 ? undefined : next) : [];
  const staying = leading.filter((node) => !removed.has(node));
  const order = new ImportOrder(module, staying);
  const edits: Edit[] = [];
  const last: NewImport[] = [];
  for (const each of order.sorted(imports)) {
    const slot = order.slotFor(each.specifier);
    if (slot) edits.push(insertionAt(module, slot, each));
    else last.push(each);
  }
  if (last.length + statements.length === 0) return edits;

  const { offset } = place;
  const insert = (text: string): Edit[] => [...edits, { start: offset, end: offset, text }];
  if (place.fit === 'inline') {
    const followsCode = anchor !== undefined && !removed.has(anchor);
    return insert(inlineText(module, [...last, ...statements], offset, followsCode));
  }

  const lines = last.flatMap((each) => linesOf(module, each, place.indent));
  if (last[0] && order.opensGroupAtEnd(last[0].specifier)) lines.unshift('');
  if (statements.length > 0) {
    if (anchor || last.length > 0) lines.push('');
    const lastSemicolon = continuesExpression(module.text, offset) ? ';' : undefined;
    for (const each of statements)
      lines.push(...linesOf(module, each, place.indent, each === statements.at(-1) ? lastSemicolon : undefined));
    const isFollowedByCode = next !== -1 && module.lines().nextLineAfter(offset) === undefined;
    if (place.fit === 'line' && isFollowedByCode) lines.push('');
  }
  const lineEnd = module.lines().endingAt(offset - 1);
  return insert(place.fit === 'last' ? lineEnd + lines.join(lineEnd) : lines.join(lineEnd) + lineEnd);
}

/** Statements for a line that other code shares. */
function inlineText(module: AnalysedModule, statements: NewStatement[], offset: number, followsCode: boolean): string {
  const asText = ({ code, above = [], after = [] }: NewStatement): string =>
    [...sourcesOf(module, [...above, ...after]), `${code};`].join(module.lines().endingAt(offset - 1));
  const text = statements.map(asText).join(' ');
  return followsCode ? `${module.text[offset - 1] === ';' ? '' : ';'} ${text}` : `${text} `;
}

const sourcesOf = (module: AnalysedModule, comments: readonly Comment[] = []): string[] =>
  comments.map((comment) => module.sourceOf(comment));

function linesOf(
  module: AnalysedModule,
  statement: NewStatement,
  indent: string,
  semicolon = module.style().semicolon,
): string[] {
  const line = [statement.code + semicolon, ...sourcesOf(module, statement.after)].join(' ');
  return [...sourcesOf(module, statement.above), line].map((text) => indent + text);
}

function insertionAt(module: AnalysedModule, { neighbour, side, opensGroup }: Slot, declaration: NewImport): Edit {
  const lines = module.lines();
  const { above } = commentsOf(module, neighbour);
  // A comment at the top of a file may be about the whole file, so it stays on top.
  const owned = neighbour === module.program.body[0] ? above.filter(isAboutNext) : above;
  const offset =
    side === 'after' ? placeAfter(module, neighbour).offset : lines.startOf(rangeOf(owned[0] ?? neighbour).start);
  const added = [
    ...linesOf(module, declaration, lines.indentAt(rangeOf(neighbour).start)),
    ...(opensGroup ? [''] : []),
  ];
  return { start: offset, end: offset, text: added.map((line) => line + lines.endingAt(offset)).join('') };
}

/** Where the leading imports end, and so where new statements go. */
export function endOfLeadingImports({ program, text }: AnalysedModule): number {
  return program.body.find((node) => !isImport(node))?.start ?? text.length;
}

function isImport(node: Node): boolean {
  return 'source' in node ? Boolean(node.source) : node.type === 'TSImportEqualsDeclaration' && !node.isExport;
}

function placeAfter(module: AnalysedModule, anchor: Node): Insertion {
  const { text } = module;
  const { start, end } = statementRange(module, anchor);
  const indent = module.lines().indentAt(start);
  const nextLine = module.lines().nextLineAfter(commentsOf(module, anchor).after.at(-1)?.end ?? end);
  if (nextLine !== undefined) return { offset: nextLine, indent, fit: 'line' };
  const isLast = nextToken(text, end) === text.length && (text.includes('\n') || !module.surroundings.kind);
  return isLast ? { offset: text.trimEnd().length, indent, fit: 'last' } : { offset: end, indent, fit: 'inline' };
}

function placeBefore(module: AnalysedModule, first: Node): Insertion {
  const lines = module.lines();
  const { start } = rangeOf(commentsOf(module, first).above[0] ?? first);
  const followsTag = module.surroundings.kind !== undefined && !module.text.includes('\n');
  if (!lines.opensLine(start) || followsTag) return { offset: start, indent: '', fit: 'inline' };
  return { offset: lines.startOf(start), indent: lines.indentAt(start), fit: 'line' };
}
