import { defaultLocalsOf, specifiersOf } from '../syntax/imported-names';
import type { EsmReference, ReferenceOf } from '../syntax/references';
import { quoted } from '../syntax/style';
import { callOf, keyOf, memberOn, type Node, parentOf, rangeOf, withTypes } from '../syntax/tree';
import { quoteOf, replaceSpecifier, standardise } from './attributes';
import type { Editor } from './editor';
import { itemsOf } from './unused-code';
import { replaceStatement, replaceValue, toImport } from './to-import';

/** A load that is not AMD's. */
export type Load = EsmReference | ReferenceOf<'require' | 'import-equals'>;

const adoption = (sheet: string): string => `document.adoptedStyleSheets.push(${sheet})`;

/** A `.then(…)` that adopts the sheet which `import()` gives. */
export const ADOPT_WHEN_LOADED = `.then((css) => void ${adoption('css.default')})`;

/** Leaves a load that binds no name, for a bundler that styles the page from it. Nothing may use its value. */
export function toPlainImport(editor: Editor, reference: Load, specifier: string, keepsRequire: boolean): void {
  const code = `import ${quoted(specifier, quoteOf(editor, reference))}`;
  if (reference.form === 'import' && specifiersOf(reference).length > 0)
    return replaceStatement(editor, reference.node, code);
  if (reference.form === 'require' && !keepsRequire) {
    const parent = parentOf(reference.node);
    const isOnlyDeclarator = parent.type === 'VariableDeclarator' && itemsOf(parentOf(parent)).length === 1;
    const statement = isOnlyDeclarator ? parentOf(parent) : parent;
    if (parentOf(statement).type === 'Program' && !reference.specifier.isComputed)
      return replaceStatement(editor, statement, code);
    // A static import would apply the styles always, and not only when this code runs.
    editor.replace(reference.node.callee, 'import');
  }
  replaceSpecifier(editor, reference.specifier, specifier);
}

/** Imports a sheet and adopts it, in place of a loader that styled the page. */
export function adoptSheet(editor: Editor, reference: Load, specifier: string, value: Node): void {
  const quote = quoteOf(editor, reference);
  if (reference.form === 'dynamic') {
    standardise(editor, reference, specifier, 'css');
    return editor.insert(rangeOf(reference.node).end, ADOPT_WHEN_LOADED);
  }
  const statement = reference.form === 'require' ? parentOf(value) : reference.node;
  const isWholeStatement =
    reference.form === 'import' ? specifiersOf(reference).length === 0 : statement.type === 'ExpressionStatement';
  if (reference.form === 'require') editor.discard(reference.node);
  if (isWholeStatement && editor.adopted.has(specifier)) return editor.remove(statement);
  if (parentOf(statement).type === 'Program') editor.adopted.add(specifier);

  if (reference.form === 'require')
    return replaceValue(editor, value, adoption(editor.importDefault(specifier, 'css', value, quote)));
  if (reference.form === 'import-equals') {
    toImport(editor, reference, specifier, 'css');
    return editor.addStatement({ code: adoption(reference.node.id.name) });
  }
  const existing = isWholeStatement ? editor.existingDefault(specifier, 'css', statement) : undefined;
  const name = existing ?? defaultLocalsOf(reference)[0]?.name ?? editor.names.forImport(specifier, 'css');
  if (existing === undefined) replaceStatement(editor, statement, editor.importText(name, specifier, 'css', quote));
  else editor.remove(statement);
  editor.addStatement({ code: adoption(name) });
}

/** `String(sheet)` is "[object CSSStyleSheet]", so code that wants the text has to join the rules. */
export function readRulesAsText(editor: Editor, sheet: Node): void {
  const parent = parentOf(sheet);
  if (parent.type === 'ExportSpecifier') return;
  const member = memberOn(withTypes(sheet));
  const whole = (member && keyOf(member) === 'toString' && callOf(member)) || sheet;
  const key = parent.type === 'ObjectProperty' && parent.shorthand ? `${keyOf(parent)}: ` : '';
  const joined = `.cssRules, (rule) => rule.cssText).join(${quoted('\n', editor.module.style().quote)})`;
  editor.replace({ start: rangeOf(whole).start, end: rangeOf(sheet).start }, `${key}Array.from(`);
  editor.replace({ start: rangeOf(sheet).end, end: rangeOf(whole).end }, joined);
}
