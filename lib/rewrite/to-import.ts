import type * as t from '@babel/types';
import { statedTypeOf } from '../analysis/flow';
import type { AnalysedModule } from '../analysis/module';
import type { Binding } from '../analysis/scopes';
import { commentsOf, jsDocTypeOf } from '../syntax/comments';
import { defaultValueLocalOf, specifiersOf } from '../syntax/imported-names';
import type { EsmReference, Loading } from '../syntax/references';
import { statementRange } from '../syntax/style';
import { type Node, parentOf, rangeOf } from '../syntax/tree';
import { nextToken, type Range } from '../text/scan';
import { quoteOf, standardise } from './attributes';
import type { Editor } from './editor';
import type { ImportType } from './names';

/**
 * Turns a `require` or a read into a static import. `value` is the expression that the default export replaces, where
 * that is more than the call itself.
 */
export function toImport(
  editor: Editor,
  reference: Loading,
  specifier: string,
  type: ImportType,
  value: Node = reference.node,
): void {
  const { module } = editor;
  const quote = quoteOf(editor, reference);
  const importedName = (): string => editor.importDefault(specifier, type, value, quote);

  if (reference.form === 'import-equals') {
    const { node } = reference;
    const code = node.isExport
      ? `export const ${node.id.name} = ${importedName()}`
      : editor.importText(node.id.name, specifier, type, quote);
    return replaceStatement(editor, node, code);
  }
  const parent = parentOf(value);
  editor.discard(reference.node);
  if (parent.type === 'ExpressionStatement' && parentOf(parent).type === 'Program') {
    if (!editor.existingDefault(specifier, type, value)) {
      const code = editor.importText(undefined, specifier, type, quote);
      editor.addImport({ code, specifier, ...editor.takeCommentsOf(parent) }, parent);
    }
    return editor.remove(parent);
  }
  if (parent.type !== 'VariableDeclarator' || !isPlainConstant(editor, parent))
    return replaceValue(editor, value, importedName());
  const existing = editor.existingDefault(specifier, type, value);
  if (existing !== undefined)
    return editor.rename(parent.id, existing) ? editor.remove(parent) : replaceValue(editor, value, existing);

  const statement = parentOf(parent) as t.VariableDeclaration;
  const { declarations } = statement;
  const { above } = commentsOf(module, declarations[0] === parent ? statement : parent);
  const { after } = commentsOf(module, declarations.at(-1) === parent ? statement : parent);
  const inside = module.commentsIn(rangeOf(declarations.length > 1 ? parent : statement));
  const code = editor.importText((parent.id as t.Identifier).name, specifier, type, quote);
  editor.addImport(
    { code, specifier, above: editor.take([...inside, ...above]), after: editor.take(after) },
    statement,
  );
  editor.remove(parent);
}

/** Gives an import its attribute, or removes it if the file's default export is imported already. */
export function toStandardImport(editor: Editor, reference: EsmReference, specifier: string, type: ImportType): void {
  const local =
    reference.form === 'import' && specifiersOf(reference).length === 1 ? defaultValueLocalOf(reference) : undefined;
  const existing = local && editor.existingDefault(specifier, type, reference.node);
  if (local && existing !== undefined && existing !== local.name && editor.rename(local, existing))
    return editor.remove(reference.node);
  if (local && existing === undefined) editor.noteDefault(specifier, type, local.name);
  standardise(editor, reference, specifier, type);
}

/** Puts a name where an expression stood. Minified code such as `require('a')in b` then needs a space. */
export function replaceValue(editor: Editor, value: Node | Range, text: string): void {
  const isJoined = /[\w$]/.test(editor.module.text.charAt(value.end ?? 0));
  editor.replace(value, isJoined ? `${text} ` : text);
}

/** Whether `const name = …` can become `import name`: it is never assigned to, and has no type annotation. */
function isPlainConstant({ module }: Editor, declarator: t.VariableDeclarator): boolean {
  const statement = parentOf(declarator) as t.VariableDeclaration;
  const binding = module.scopes.bindingOf(declarator.id);
  if (binding?.writes.length !== 0) return false;
  if (parentOf(statement).type !== 'Program' && !canLeaveBlock(module, statement, binding)) return false;
  if ((statedTypeOf(module, declarator.id) ?? jsDocTypeOf(module, declarator.init as Node)) !== undefined) return false;
  // A template can assign to a `let`.
  return statement.kind === 'const' || !binding.isVisibleOutside;
}

/** Nothing else in the file has its name, and no comment explains it where it stands. */
function canLeaveBlock(module: AnalysedModule, statement: t.VariableDeclaration, binding: Binding): boolean {
  const { name } = binding.identifier;
  const { above, after } = commentsOf(module, statement);
  return (
    statement.kind === 'const' &&
    parentOf(statement).type === 'BlockStatement' &&
    above.length + after.length === 0 &&
    !module.scopes.isTaken(name, new Set([binding]))
  );
}

/** The statement keeps its own semicolon, or lack of one. */
export function replaceStatement(editor: Editor, statement: Node, text: string): void {
  const { module } = editor;
  const range = statementRange(module, statement);
  const hasSemicolon = module.text[range.end - 1] === ';';
  const gap = module.text.slice(range.end, nextToken(module.text, range.end) + 1);
  const sharesLine = gap.trim() !== '' && !/[\r\n]/.test(gap);
  editor.replace(range, hasSemicolon || sharesLine ? `${text};` : text);
}
