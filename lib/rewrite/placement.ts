import type { Comment } from '@babel/types';
import type { AnalysedModule } from '../analysis/module';
import { commentsOf } from '../syntax/comments';
import { statementRange } from '../syntax/style';
import { type Node, rangeOf } from '../syntax/tree';
import type { Edit } from '../text/edits';
import { nextToken } from '../text/scan';

/** A statement without its semicolon, and the comments that it brings along. */
export interface NewStatement {
  code: string;
  above?: readonly Comment[];
  after?: readonly Comment[];
}

interface Place {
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
 * Puts new imports after the script's first run of imports, and new statements below them. If that run does not come
 * before `firstUse`, they go to the top: test runners that compile to CommonJS do not hoist imports.
 */
export function placeAtTop(
  module: AnalysedModule,
  imports: NewStatement[],
  statements: NewStatement[],
  firstUse: number,
): Edit[] {
  const { body } = module.program;
  const first = body.findIndex(isImport);
  const joins = first === 0 || (first > 0 && rangeOf(body[first] as Node).start < firstUse);
  const next = joins ? body.findIndex((node, index) => index > first && !isImport(node)) : 0;
  const anchor = next === -1 ? body.at(-1) : body[next - 1];
  const { offset, indent, fit } = anchor ? placeAfter(module, anchor) : placeBefore(module, body[0] as Node);
  const insert = (text: string): Edit[] => [{ start: offset, end: offset, text }];
  const lineEnd = module.lines().endingAt(Math.max(offset - 1, 0));
  const sourcesOf = (comments: readonly Comment[] = []): string[] =>
    comments.map((comment) => module.sourceOf(comment));

  if (fit === 'inline') {
    const asText = ({ code, above = [], after = [] }: NewStatement): string =>
      [...sourcesOf([...above, ...after]), `${code};`].join(lineEnd);
    const text = [...imports, ...statements].map(asText).join(' ');
    return insert(anchor ? `${module.text[offset - 1] === ';' ? '' : ';'} ${text}` : `${text} `);
  }
  const isUnguarded = continuesExpression(module.text, offset);
  const asLines = (statement: NewStatement): string[] => {
    const semicolon = isUnguarded && statement === statements.at(-1) ? ';' : module.style().semicolon;
    const line = [statement.code + semicolon, ...sourcesOf(statement.after)].join(' ');
    return [...sourcesOf(statement.above), line].map((text) => indent + text);
  };
  const blankLine = indent.slice(0, indent.replace(/[^ \t]/g, '>').trimEnd().length);
  const isParted = statements.length > 0 && (anchor || imports.length > 0);
  const lines = [...imports.flatMap(asLines), ...(isParted ? [blankLine] : []), ...statements.flatMap(asLines)];
  if (fit === 'last') return insert(lineEnd + lines.join(lineEnd));

  const isFollowedByCode = next !== -1 && module.lines().nextLineAfter(offset) === undefined;
  if (statements.length > 0 && isFollowedByCode) lines.push(blankLine);
  return insert(lines.join(lineEnd) + lineEnd);
}

/** Where the leading imports end, and so where new statements go. */
export function endOfLeadingImports({ program, text }: AnalysedModule): number {
  return program.body.find((node) => !isImport(node))?.start ?? text.length;
}

function isImport(node: Node): boolean {
  return 'source' in node ? Boolean(node.source) : node.type === 'TSImportEqualsDeclaration' && !node.isExport;
}

function placeAfter(module: AnalysedModule, anchor: Node): Place {
  const { text } = module;
  const { start, end } = statementRange(module, anchor);
  const indent = module.lines().indentAt(start);
  const nextLine = module.lines().nextLineAfter(commentsOf(module, anchor).after.at(-1)?.end ?? end);
  if (nextLine !== undefined) return { offset: nextLine, indent, fit: 'line' };
  const isLast = nextToken(text, end) === text.length && (text.includes('\n') || !module.surroundings.kind);
  return isLast ? { offset: text.trimEnd().length, indent, fit: 'last' } : { offset: end, indent, fit: 'inline' };
}

function placeBefore(module: AnalysedModule, first: Node): Place {
  const lines = module.lines();
  const { start } = rangeOf(commentsOf(module, first).above[0] ?? first);
  const followsTag = module.surroundings.kind !== undefined && !module.text.includes('\n');
  if (!lines.opensLine(start) || followsTag) return { offset: start, indent: '', fit: 'inline' };
  return { offset: lines.startOf(start), indent: lines.indentAt(start), fit: 'line' };
}
