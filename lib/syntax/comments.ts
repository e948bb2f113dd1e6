import type { Comment } from '@babel/types';
import { append } from '../collections';
import { weakMemo } from '../memo';
import { IGNORE_MARK } from '../text/ignore-marks';
import { countWhile, nextToken, type Range } from '../text/scan';
import type { ParsedModule } from './module';
import { statementRange } from './style';
import { type Node, rangeOf } from './tree';

// Comments about the whole file, and that tools look for at its top.
const FILE_HEADER =
  /^[/!]|@(?:flow|noflow|ts-check|ts-nocheck|jsx\w*|license|file\w*|module|format|generated|\w+-environment)\b|copyright|spdx-|^\s*(?:eslint-(?:dis|en)able(?!-)|eslint-env|eslint\s|globals?\s|#(?:end)?region)/i;

/** A section heading, such as `// ---`, belongs to no single statement. */
const RULED = /^\s*[-=#*~_\u2500\u2550]{3}/;

/** JSDoc that declares something itself, whatever follows it. */
const DECLARES = /@(?:typedef|callback|import)\b/;

const DIRECTIVE =
  /^[\s*/]*(@ts-(?:expect-error|ignore)|(?:es|ox)lint-disable-(?:next-)?line|(?:biome|deno-lint)-ignore(?!-)|\$Flow\w+)/;

/** A comment that silences a checker. */
export interface Directive {
  comment: Comment;
  name: string;
  /** The lint rules that it names. */
  rules: string[];
}

/** The comments that a statement owns: those directly above it, and those that end its last line. */
export function commentsOf(module: ParsedModule, statement: Node): { above: Comment[]; after: Comment[] } {
  const lines = module.lines();
  const { start, end } = statementRange(module, statement);
  const above: Comment[] = [];
  let top = start;
  for (let index = module.commentsBefore(start) - 1; index >= 0; index -= 1) {
    const comment = module.comments[index] as Comment;
    const range = rangeOf(comment);
    const isDetached = lines.lineOf(top) - lines.lineOf(range.end) > 1 && !isAboutNext(comment);
    if (isDetached || !lines.opensLine(range.start) || module.text.slice(range.end, top).trim() !== '') break;
    if (!isAboutNext(comment) && [FILE_HEADER, DECLARES, RULED].some((kind) => kind.test(comment.value))) break;
    above.push(comment);
    top = range.start;
  }
  above.reverse();
  const after: Comment[] = [];
  // A declarator's comment stands after its comma.
  let last = module.text[end] === ',' ? end + 1 : end;
  for (const comment of module.commentsIn({ start: last, end: nextToken(module.text, last) })) {
    if (lines.lineOf(rangeOf(comment).start) !== lines.lineOf(last) || isAboutNext(comment)) break;
    after.push(comment);
    last = rangeOf(comment).end;
  }
  return { above, after: lines.nextLineAfter(last) === undefined && last < module.text.length ? [] : after };
}

/** Whether it is a directive for the next line, so that nothing may be put between them. */
export function isAboutNext({ value }: Comment): boolean {
  const isIgnore = value.includes(IGNORE_MARK) && !value.includes(`${IGNORE_MARK}-file`);
  return isIgnore || DIRECTIVE.exec(value)?.[1]?.endsWith('disable-line') === false;
}

/** The directives that cover any line of a node. */
export function directivesOn(module: ParsedModule, code: Node | Range): Directive[] {
  const byLine = directivesByLine(module);
  const found: Directive[] = [];
  if (byLine.size === 0) return found;
  const lines = module.lines();
  const { start, end } = rangeOf(code);
  for (let line = lines.lineOf(start); line <= lines.lineOf(end); line += 1) found.push(...(byLine.get(line) ?? []));
  return found;
}

const directivesByLine = weakMemo((module: ParsedModule) => {
  const byLine = new Map<number, Directive[]>();
  let following = 0;
  for (const comment of module.comments) {
    const [head, name] = DIRECTIVE.exec(comment.value) ?? [];
    if (head === undefined || name === undefined) continue;
    const { start, end } = rangeOf(comment);
    if (following < end) following = nextToken(module.text, end);
    const line = module.lines().lineOf(isAboutNext(comment) ? following : start);
    append(byLine, line, { comment, name, rules: rulesIn(comment.value.slice(head.length)) });
  }
  return byLine;
});

/** The `eslint-disable` comment whose region holds a node, unless that region is the whole file. */
export function regionAround(module: ParsedModule, node: Node): Directive | undefined {
  const marks = regionMarks(module);
  const count = countWhile(marks, ({ comment }) => rangeOf(comment).start < rangeOf(node).start);
  const last = marks[count - 1];
  if (last?.name !== 'eslint-disable') return undefined;
  const isAtTop = rangeOf(last.comment).start < (module.program.body[0]?.start ?? 0);
  return isAtTop && marks.at(-1)?.name === 'eslint-disable' ? undefined : last;
}

const regionMarks = weakMemo(({ comments }: ParsedModule) =>
  comments.flatMap((comment): Directive[] => {
    const [head, name] = /^\s*(eslint-(?:dis|en)able)(?!-)/.exec(comment.value) ?? [];
    return head && name ? [{ comment, name, rules: rulesIn(comment.value.slice(head.length)) }] : [];
  }),
);

/** The names of rules, without the explanation that may follow them. */
const rulesIn = (text: string): string[] => text.split(/\s--|:\s/)[0]?.match(/[^\s,]+/g) ?? [];

const isJsDoc = (comment: Comment): boolean => comment.type === 'CommentBlock' && comment.value.startsWith('*');

export const jsDocOf = ({ comments }: ParsedModule): Comment[] => comments.filter(isJsDoc);

/** The names that the types and links of JSDoc use. TypeScript and linters count those as uses. */
export const namesInJsDoc = weakMemo((module: ParsedModule) => {
  const tags = jsDocOf(module).flatMap(
    ({ value }) => value.match(/\{[^@]*|@(?:link|see|extends|implements)\s+\S+/g) ?? [],
  );
  const types = tags.map((tag) => (tag.startsWith('{') ? tag.slice(0, tag.lastIndexOf('}') + 1) : tag));
  return new Set(types.flatMap((type) => type.match(/(?<![\w$.])[\w$]+/g) ?? []));
});

/** The text of the `@type` or `@satisfies` that stands directly before a node, or before its parenthesis. */
export function jsDocTypeOf(module: ParsedModule, node: Node): string | undefined {
  const start = (node.extra?.parenStart as number | undefined) ?? rangeOf(node).start;
  const comment = module.comments[module.commentsBefore(start) - 1];
  if (!comment || !isJsDoc(comment) || !/@(?:type|satisfies)\b/.test(comment.value)) return undefined;
  if (nextToken(module.text, rangeOf(comment).end) !== start) return undefined;
  const [, tag = ''] = comment.value.split(/@(?:type|satisfies)\b/);
  return tag.slice(tag.indexOf('{') + 1, tag.lastIndexOf('}'));
}
