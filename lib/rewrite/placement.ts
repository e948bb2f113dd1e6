import type { Edit } from '../text/edits';
import { IGNORE_MARK } from '../syntax/ignore-comments';
import type { ParsedModule } from '../syntax/module';
import { statementRange } from '../syntax/style';
import { matchAt, nextToken } from '../text/scan';
import { type Node, rangeOf } from '../syntax/tree';

// Comments that speak of the whole file, and that tools look for at its top.
const FILE_HEADER =
  /^[/!]|@(?:flow|noflow|ts-check|ts-nocheck|jsx\w*|license|file\w*|module|format|generated|\w+-environment)\b|copyright|spdx-|^\s*(?:eslint-disable(?!-)|eslint-env|eslint\s|globals?\s)/i;

const REST_OF_LINE = /(?:[^\S\r\n]+|\/\*(?:(?!\*\/).)*\*\/|\/\/.*)*(?:\r\n?|\n)/y;

/** Without a `;` before it, a line that starts so would continue the statement above. */
export function continuesExpression(text: string, offset: number): boolean {
  return /[([`+\-*/<]/.test(text.charAt(nextToken(text, offset)));
}

/**
 * Puts new imports after the script's leading imports, and new statements between those and its first other
 * statement. Both come without their semicolons.
 */
export function placeAtTop(module: ParsedModule, imports: string[], statements: string[]): Edit[] {
  const { body } = module.program;
  const firstOther = body.findIndex((node) => !isImport(node));
  const anchor = firstOther === -1 ? body.at(-1) : body[firstOther - 1];
  const place = anchor ? placeAfter(module, anchor) : placeBefore(module, body[0]);
  if (!place) return [];
  const { offset, indent } = place;
  const insert = (text: string): Edit[] => [{ start: offset, end: offset, text }];

  if (place.fit === 'inline') {
    const text = [...imports, ...statements].map((statement) => `${statement};`).join(' ');
    return insert(anchor ? `${module.text[offset - 1] === ';' ? '' : ';'} ${text}` : `${text} `);
  }
  const { semicolon } = module.style();
  const lineEnd = module.lines().endingAt(Math.max(offset - 1, 0));
  const blankLine = indent.replace(/[ \t]+$/, '');
  const asLine = (statement: string): string => indent + statement + semicolon;
  const lines = imports.map(asLine);
  if (statements.length > 0 && (anchor || imports.length > 0)) lines.push(blankLine);
  for (const statement of statements) lines.push(asLine(statement));
  if (statements.length > 0 && !semicolon && continuesExpression(module.text, offset)) lines.push(`${lines.pop()};`);
  if (place.fit === 'last') return insert(lineEnd + lines.join(lineEnd));

  const isFollowedByCode = firstOther !== -1 && module.lines().nextLineAfter(offset) === undefined;
  if (statements.length > 0 && isFollowedByCode) lines.push(blankLine);
  return insert(lines.join(lineEnd) + lineEnd);
}

interface Place {
  offset: number;
  indent: string;
  /** At the start of a line, in a line that other code shares, or at the end of a last line that has no line end. */
  fit: 'line' | 'inline' | 'last';
}

/** Where the leading imports end, and so where new statements go. */
export function endOfLeadingImports({ program, text }: ParsedModule): number {
  return program.body.find((node) => !isImport(node))?.start ?? text.length;
}

function isImport(node: Node): boolean {
  return 'source' in node ? Boolean(node.source) : node.type === 'TSImportEqualsDeclaration' && !node.isExport;
}

function placeAfter(module: ParsedModule, anchor: Node): Place {
  const { text } = module;
  const { start, end } = statementRange(module, anchor);
  const indent = module.lines().indentAt(start);
  const rest = matchAt(REST_OF_LINE, text, end);
  // A trailing ignore comment covers the next statement, which must not become ours.
  if (rest !== undefined && !rest.includes(IGNORE_MARK)) return { offset: end + rest.length, indent, fit: 'line' };
  const isLast = nextToken(text, end) === text.length && (text.includes('\n') || !module.surroundings.kind);
  return isLast ? { offset: text.trimEnd().length, indent, fit: 'last' } : { offset: end, indent, fit: 'inline' };
}

function placeBefore(module: ParsedModule, first: Node | undefined): Place | undefined {
  if (!first) return undefined;
  const lines = module.lines();
  let { start } = rangeOf(first);
  const directive = module.program.directives.at(-1);
  const comments = module.commentsIn({ start: directive ? rangeOf(directive).end : 0, end: start });
  const ignoring = comments.find(({ value }) => value.includes(IGNORE_MARK) && !value.includes(`${IGNORE_MARK}-file`));
  if (ignoring) start = rangeOf(ignoring).start;
  // A comment directly above the statement is about it, and stays with it.
  for (const comment of comments.reverse()) {
    const range = rangeOf(comment);
    if (range.start >= start) continue;
    const isDetached = lines.lineOf(start) - lines.lineOf(range.end) > 1 || !lines.opensLine(range.start);
    if (isDetached || FILE_HEADER.test(comment.value)) break;
    start = range.start;
  }
  const followsTag = module.surroundings.kind !== undefined && !module.text.includes('\n');
  if (!lines.opensLine(start) || followsTag) return { offset: start, indent: '', fit: 'inline' };
  return { offset: lines.startOf(start), indent: lines.indentAt(start), fit: 'line' };
}
