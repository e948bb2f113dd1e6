import type { Attributes, Clause } from '../syntax/attributes';
import type { EsmReference, ModuleReference } from '../syntax/references';
import type { Specifier } from '../syntax/specifier';
import { braced, quoted } from '../syntax/style';
import { rangeOf } from '../syntax/tree';
import { afterParentheses, nextToken } from '../text/scan';
import type { Editor } from './editor';
import type { ImportType } from './names';

/** The quote that a reference is written with, or else the file's. */
export function quoteOf({ module }: Editor, { specifier }: ModuleReference): string {
  const mark = module.text.charAt(rangeOf(specifier.node).start);
  return mark === '"' || mark === "'" ? mark : module.style().quote;
}

/** Of a computed specifier, only the loader prefix at its start can be removed. */
export function replaceSpecifier(editor: Editor, { node, text, isComputed }: Specifier, specifier: string): void {
  if (specifier === text) return;
  const { start } = rangeOf(node);
  if (isComputed) editor.replace({ start: start + 1, end: start + 1 + text.length - specifier.length }, '');
  else editor.replace(node, quoted(specifier, editor.module.text.charAt(start)));
}

/** Leaves the reference with this specifier, and with this `type`. */
export function standardise(editor: Editor, reference: EsmReference, specifier: string, type: ImportType): void {
  const { attributes } = reference;
  replaceSpecifier(editor, reference.specifier, specifier);
  if (!attributes.isEmpty) return correctType(editor, attributes, type);

  const { module } = editor;
  const quote = quoteOf(editor, reference);
  const entry = editor.typeEntry(type, quote);
  const prependTo = (brace: number, text: string): void => {
    const { padding } = module.style();
    const isEmpty = module.text[nextToken(module.text, brace + 1)] === '}';
    editor.insert(brace + 1, padding + text + (isEmpty ? (module.text[brace + 1] === '}' ? padding : '') : ','));
  };
  const brace = attributes.clauses[0]?.brace;
  if (brace !== undefined) return prependTo(brace, `type: ${quoted(type, quote)}`);
  if (attributes.options) return prependTo(rangeOf(attributes.options).start, `with: ${entry}`);
  if (reference.form !== 'dynamic') return editor.insert(rangeOf(reference.specifier.node).end, ` with ${entry}`);

  const end = afterParentheses(module.text, rangeOf(reference.node.source).end, rangeOf(reference.node).end - 1);
  editor.insert(end, `, ${braced(`with: ${entry}`, module.style())}`);
}

function correctType(editor: Editor, { type: stated, clauses: [clause] }: Attributes, type: ImportType): void {
  if (stated === undefined || stated === type || clause?.brace === undefined) return;
  const entry = /\btype['"]?\s*:\s*['"`]/g;
  entry.lastIndex = clause.brace;
  if (entry.test(editor.module.text))
    editor.replace({ start: entry.lastIndex, end: entry.lastIndex + stated.length }, type);
}

/** Writes `with` for `assert`, or wraps the entries of a draft. `isOption` is for the second argument of `import()`. */
export function toWith(editor: Editor, { keyword, range, holder }: Clause, isOption: boolean): void {
  const isShorthand = holder?.type === 'ObjectProperty' && holder.shorthand;
  if (keyword === 'assert') return editor.replace(range, isShorthand ? 'with: assert' : 'with');
  const [open = '', close = ''] = braced(isOption ? 'with: \0' : '\0', editor.module.style()).split('\0');
  editor.insert(range.start, open);
  editor.insert(range.end, close);
}
