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
  /**
   * `JSON.parse` of a file, or a call of a helper that does no more. The call that reads it can stand in an earlier
   * statement.
   */
  | {
      form: 'read';
      node: t.CallExpression | t.AwaitExpression;
      reader: t.CallExpression;
      /** The helper gives a type other than `any`. */
      isTyped?: boolean;
      /** The helper's module does something on loading, and is imported only for helpers. */
      helperRunsCode?: boolean;
    }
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
