import type * as t from '@babel/types';
import type { Attributes } from './attributes';
import type { Specifier } from './specifier';
import type { Node } from './tree';

export type Syntax =
  | { form: 'import'; node: t.ImportDeclaration }
  | { form: 'export'; node: t.ExportNamedDeclaration | t.ExportAllDeclaration }
  | { form: 'dynamic'; node: t.ImportExpression }
  | { form: 'type'; node: t.TSImportType }
  | { form: 'require'; node: t.CallExpression; isBare: boolean }
  | { form: 'import-equals'; node: t.TSImportEqualsDeclaration }
  /** `JSON.parse` of a file. `reader` is the call that reads it, which can be in an earlier statement. */
  | { form: 'read'; node: t.CallExpression; reader: t.CallExpression }
  | { form: 'amd-require'; node: t.CallExpression }
  | { form: 'amd-define'; node: t.CallExpression };

/** A place where a script names another module, in any syntax. */
export type ModuleReference = Syntax & { specifier: Specifier; attributes: Attributes; isTypeOnly: boolean };

export type ReferenceOf<Form extends Syntax['form']> = Extract<ModuleReference, { form: Form }>;

/** The references that can carry attributes at run time. */
export type EsmReference = ReferenceOf<'import' | 'export' | 'dynamic'>;

/** The references that give a value where they stand, and that a static import could replace. */
export type Loading = ReferenceOf<'require' | 'read' | 'import-equals'>;

export function isEsmReference(reference: ModuleReference): reference is EsmReference {
  return reference.form === 'import' || reference.form === 'export' || reference.form === 'dynamic';
}

export function isMarkedAsType(node: Node): boolean {
  const { importKind, exportKind } = node as { importKind?: string; exportKind?: string };
  return (importKind ?? exportKind)?.startsWith('type') ?? false;
}
