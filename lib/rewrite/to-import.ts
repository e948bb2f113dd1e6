import type * as t from '@babel/types';
import type { ReferenceOf } from '../syntax/references';
import { statementRange } from '../syntax/style';
import { nextToken, type Range } from '../text/scan';
import { type Node, parentOf } from '../syntax/tree';
import { quoteOf } from './attributes';
import type { Draft } from './draft';
import type { ImportType } from './names';

export type Loading = ReferenceOf<'require' | 'read' | 'import-equals'>;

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
  const quote = quoteOf(draft, reference);
  const becomeImport = (statement: Node, name: string | undefined): void =>
    replaceStatement(draft, statement, draft.importText(name, spelling, type, quote));
  const importedName = (): string => draft.importDefault(spelling, type, value, quote);

  if (reference.form === 'import-equals') {
    const { node } = reference;
    if (!node.isExport) return becomeImport(node, node.id.name);
    return replaceStatement(draft, node, `export const ${node.id.name} = ${importedName()}`);
  }
  draft.discard(reference.node);
  const parent = parentOf(value);
  if (parent.type === 'ExpressionStatement' && parentOf(parent).type === 'Program')
    return becomeImport(parent, undefined);
  if (parent.type === 'VariableDeclarator' && isWholeConstant(draft, parent)) {
    return becomeImport(parentOf(parent), (parent.id as t.Identifier).name);
  }
  replaceValue(draft, value, importedName());
}

/** Puts a name where an expression stood. In minified code, a `)` may have been all that parted it from a keyword. */
export function replaceValue(draft: Draft, value: Node | Range, text: string): void {
  const isJoined = /[\w$]/.test(draft.module.text.charAt(value.end ?? 0));
  draft.replace(value, isJoined ? `${text} ` : text);
}

/** `const name = …` alone at the top level, with nothing that an import could not say. */
function isWholeConstant({ module }: Draft, declarator: t.VariableDeclarator): boolean {
  const statement = parentOf(declarator) as t.VariableDeclaration;
  if (parentOf(statement).type !== 'Program' || statement.declarations.length > 1) return false;
  if (declarator.id.type !== 'Identifier' || declarator.id.typeAnnotation) return false;
  const binding = module.scopes.bindingOf(declarator.id);
  // A template can assign to a `let`.
  return binding?.writes.length === 0 && (statement.kind === 'const' || !binding.isVisibleOutside);
}

/** The statement keeps its own semicolon, or lack of one. */
export function replaceStatement(draft: Draft, statement: Node, text: string): void {
  const { module } = draft;
  const range = statementRange(module, statement);
  const hasSemicolon = module.text[range.end - 1] === ';';
  const sharesLine = !/[\r\n]|^\s*$/.test(module.text.slice(range.end, nextToken(module.text, range.end) + 1));
  draft.replace(range, hasSemicolon || sharesLine ? `${text};` : text);
}
