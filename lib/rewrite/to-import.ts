import type * as t from '@babel/types';
import { statedTypeOf } from '../analysis/flow';
import { commentsOf, jsDocTypeOf } from '../syntax/comments';
import type { Loading } from '../syntax/references';
import { statementRange } from '../syntax/style';
import { type Node, parentOf, rangeOf } from '../syntax/tree';
import { nextToken, type Range } from '../text/scan';
import { quoteOf } from './attributes';
import type { Draft } from './draft';
import type { ImportType } from './names';

/**
 * Turns a `require` or a read into a static import. `value` is the expression that the default export replaces, where
 * that is more than the call itself.
 */
export function toImport(
  draft: Draft,
  reference: Loading,
  spelling: string,
  type: ImportType,
  value: Node = reference.node,
): void {
  const { module } = draft;
  const quote = quoteOf(draft, reference);
  const importedName = (): string => draft.importDefault(spelling, type, value, quote);

  if (reference.form === 'import-equals') {
    const { node } = reference;
    const code = node.isExport
      ? `export const ${node.id.name} = ${importedName()}`
      : draft.importText(node.id.name, spelling, type, quote);
    return replaceStatement(draft, node, code);
  }
  const parent = parentOf(value);
  draft.discard(reference.node);
  if (parent.type === 'ExpressionStatement' && parentOf(parent).type === 'Program') {
    draft.addImport(
      { code: draft.importText(undefined, spelling, type, quote), ...draft.takeCommentsOf(parent) },
      parent,
    );
    return draft.remove(parent);
  }
  if (
    parent.type !== 'VariableDeclarator' ||
    !isPlainConstant(draft, parent) ||
    draft.existingDefault(spelling, type, value)
  )
    return replaceValue(draft, value, importedName());

  const statement = parentOf(parent) as t.VariableDeclaration;
  const { declarations } = statement;
  const { above } = commentsOf(module, declarations[0] === parent ? statement : parent);
  const { after } = commentsOf(module, declarations.at(-1) === parent ? statement : parent);
  const inside = module.commentsIn(rangeOf(declarations.length > 1 ? parent : statement));
  const code = draft.importText((parent.id as t.Identifier).name, spelling, type, quote);
  draft.addImport({ code, above: draft.take([...inside, ...above]), after: draft.take(after) }, statement);
  draft.remove(parent);
}

/** Puts a name where an expression stood. In minified code, a `)` may have been all that parted it from a keyword. */
export function replaceValue(draft: Draft, value: Node | Range, text: string): void {
  const isJoined = /[\w$]/.test(draft.module.text.charAt(value.end ?? 0));
  draft.replace(value, isJoined ? `${text} ` : text);
}

/** `const name = …` at the top level, with nothing that an import could not say. */
function isPlainConstant({ module }: Draft, declarator: t.VariableDeclarator): boolean {
  const statement = parentOf(declarator) as t.VariableDeclaration;
  const binding = module.scopes.bindingOf(declarator.id);
  if (parentOf(statement).type !== 'Program' || binding?.writes.length !== 0) return false;
  if ((statedTypeOf(module, declarator.id) ?? jsDocTypeOf(module, declarator.init as Node)) !== undefined) return false;
  // A template can assign to a `let`.
  return statement.kind === 'const' || !binding.isVisibleOutside;
}

/** The statement keeps its own semicolon, or lack of one. */
export function replaceStatement(draft: Draft, statement: Node, text: string): void {
  const { module } = draft;
  const range = statementRange(module, statement);
  const hasSemicolon = module.text[range.end - 1] === ';';
  const gap = module.text.slice(range.end, nextToken(module.text, range.end) + 1);
  const sharesLine = gap.trim() !== '' && !/[\r\n]/.test(gap);
  draft.replace(range, hasSemicolon || sharesLine ? `${text};` : text);
}
