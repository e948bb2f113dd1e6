import type * as t from '@babel/types';
import type { NamespaceUses } from '../analysis/namespace-uses';
import { identifiers } from '../libraries';
import { specifiersOf } from '../syntax/imported-names';
import type { EsmReference } from '../syntax/references';
import { braced, quoted } from '../syntax/style';
import { keyOf, type Node, rangeOf } from '../syntax/tree';
import { afterParentheses, nextToken, nextTokenPastComma } from '../text/scan';
import type { Editor } from './editor';
import { replaceValue } from './to-import';

/** `ns.key` becomes `ns.default.key`. The namespace import itself is not changed. */
export function readKeysThroughDefault(editor: Editor, uses: NamespaceUses): void {
  const { text } = editor.module;
  for (const access of uses.keyReads) {
    if (!('computed' in access && access.computed)) {
      editor.insert(rangeOf(access.type === 'TSQualifiedName' ? access.right : access.property).start, 'default.');
      continue;
    }
    let bracket = nextToken(text, rangeOf(access.object).end);
    while (text[bracket] !== '[') bracket = nextToken(text, bracket + 1);
    editor.insert(bracket, access.optional ? 'default' : '.default');
  }
  for (const pattern of uses.patterns) nestUnderDefault(editor, pattern);
}

/** `{ a, b }` becomes `{ default: { a, b } }`. A pattern may name a key twice, so an existing `default` can stay. */
function nestUnderDefault(editor: Editor, pattern: t.ObjectPattern): void {
  const { properties } = pattern;
  const isKey = (property: Node | undefined): boolean => property !== undefined && keyOf(property) !== 'default';
  if (properties.length > 0 && properties.every(isKey) && nestLines(editor, pattern)) return;
  const { padding } = editor.module.style();
  properties.forEach((property, index) => {
    if (!isKey(property)) return;
    if (!isKey(properties[index - 1])) editor.insert(rangeOf(property).start, `default: {${padding}`);
    if (!isKey(properties[index + 1])) editor.insert(rangeOf(property).end, `${padding}}`);
  });
}

/** Nests a pattern that spans several lines, and indents them. Returns false for any other pattern. */
function nestLines(editor: Editor, pattern: t.ObjectPattern): boolean {
  const { text } = editor.module;
  const lines = editor.module.lines();
  const first = rangeOf(pattern.properties[0] as Node);
  const last = rangeOf(pattern.properties.at(-1) as Node);
  const close = nextTokenPastComma(text, afterParentheses(text, last.end));
  // Indenting would change a template or a string that runs over lines.
  if (!lines.opensLine(first.start) || !lines.opensLine(close) || /`|\\[\r\n]/.test(text.slice(first.start, close)))
    return false;
  const indent = lines.indentAt(first.start);
  const step = indent.slice(lines.indentAt(close).length);
  const lineEnd = lines.endingAt(first.start);
  const starts = lines.starts.slice(lines.lineOf(rangeOf(pattern).start), lines.lineOf(close) - 1);
  editor.insert(starts[0] as number, `${indent}default: {${lineEnd}`);
  for (const start of starts)
    if (lines.nextLineAfter(start) === undefined) editor.insert(start + lines.indentAt(start).length, step);
  const comma = text[nextToken(text, last.end)] === ',' ? ',' : '';
  editor.insert(lines.startOf(close), `${indent}}${comma}${lineEnd}`);
  return true;
}

/** The `* as name` of a declaration that can become a default import or export with no other change to it. */
export function loneNamespaceOf(reference: EsmReference, uses: NamespaceUses): Node | undefined {
  const [only, ...others] = specifiersOf(reference);
  const isDeferred = 'phase' in reference.node && Boolean(reference.node.phase);
  return only?.type.endsWith('NamespaceSpecifier') && others.length === 0 && !uses.takesDefaultByPattern && !isDeferred
    ? only
    : undefined;
}

/** `import * as d` becomes `import d`, and `d.default` becomes `d`. */
export function namespaceToDefault(editor: Editor, specifier: Node, uses: NamespaceUses): void {
  const { module } = editor;
  if (specifier.type === 'ExportNamespaceSpecifier') {
    return editor.replace(specifier, braced(`default as ${module.sourceOf(specifier.exported)}`, module.style()));
  }
  const { local } = specifier as t.ImportNamespaceSpecifier;
  const { start } = rangeOf(specifier);
  editor.replace({ start, end: rangeOf(local).start }, /\w/.test(module.text.charAt(start - 1)) ? ' ' : '');
  for (const access of uses.defaultReads) {
    const object = access.type === 'TSQualifiedName' ? access.left : access.object;
    replaceValue(editor, { start: afterParentheses(module.text, rangeOf(object).end), end: rangeOf(access).end }, '');
  }
}

/** Gives what `import()` gave under a bundler: the file's keys, and `default` beside them. */
export function restoreKeys(editor: Editor, call: Node): void {
  const keys = braced('...json.default, default: json.default', editor.module.style());
  editor.insert(rangeOf(call).end, `.then((json) => (${keys}))`);
}

/** `data.key`, or `data['a-b']`. */
export function keyRead(editor: Editor, object: string, key: string): string {
  return identifiers().isIdentifierName(key)
    ? `${object}.${key}`
    : `${object}[${quoted(key, editor.module.style().quote)}]`;
}
