import type { Clause } from '../syntax/attributes';
import type { EsmReference, ModuleReference } from '../syntax/references';
import type { Specifier } from '../syntax/specifier';
import { braced, quoted } from '../syntax/style';
import { afterParentheses, nextToken } from '../text/scan';
import { rangeOf } from '../syntax/tree';
import type { Draft } from './draft';
import type { ImportType } from './names';

/** The quote that a reference is written with, or else the file's. */
export function quoteOf({ module }: Draft, { specifier }: ModuleReference): string {
  const mark = module.text.charAt(rangeOf(specifier.node).start);
  return mark === '"' || mark === "'" ? mark : module.style().quote;
}

/** A computed specifier can only lose its head, which is where a loader prefix stands. */
export function replaceSpecifier(draft: Draft, { node, text, isComputed }: Specifier, spelling: string): void {
  if (spelling === text) return;
  const { start } = rangeOf(node);
  if (isComputed) draft.replace({ start: start + 1, end: start + 1 + text.length - spelling.length }, '');
  else draft.replace(node, quoted(spelling, draft.module.text.charAt(start)));
}

/** Leaves the reference with this spelling, and with a `type` if it had none. */
export function standardise(draft: Draft, reference: EsmReference, spelling: string, type: ImportType): void {
  const { specifier, attributes } = reference;
  replaceSpecifier(draft, specifier, spelling);
  if (!attributes.isEmpty) return;

  const { module } = draft;
  const quote = quoteOf(draft, reference);
  const entry = draft.typeEntry(type, quote);
  const prependTo = (brace: number, text: string): void => {
    const { padding } = module.style();
    const isEmpty = module.text[nextToken(module.text, brace + 1)] === '}';
    draft.insert(brace + 1, padding + text + (isEmpty ? (module.text[brace + 1] === '}' ? padding : '') : ','));
  };
  const brace = attributes.clauses[0]?.brace;
  if (brace !== undefined) return prependTo(brace, `type: ${quoted(type, quote)}`);
  if (attributes.options) return prependTo(rangeOf(attributes.options).start, `with: ${entry}`);
  if (reference.form !== 'dynamic') return draft.insert(rangeOf(specifier.node).end, ` with ${entry}`);

  const end = afterParentheses(module.text, rangeOf(reference.node.source).end, rangeOf(reference.node).end - 1);
  draft.insert(end, `, ${braced(`with: ${entry}`, module.style())}`);
}

/** Writes `with` for `assert`, or wraps the entries of a draft. `isOption` is for the second argument of `import()`. */
export function toWith(draft: Draft, { keyword, range, holder }: Clause, isOption: boolean): void {
  const isShorthand = holder?.type === 'ObjectProperty' && holder.shorthand;
  if (keyword === 'assert') return draft.replace(range, isShorthand ? 'with: assert' : 'with');
  const [open = '', close = ''] = braced(isOption ? 'with: \0' : '\0', draft.module.style()).split('\0');
  draft.insert(range.start, open);
  draft.insert(range.end, close);
}
