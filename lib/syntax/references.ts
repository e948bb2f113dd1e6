import type * as t from '@babel/types';
import { type Attributes, declaredAttributes, NO_ATTRIBUTES, optionAttributes } from './attributes';
import { type JsonRead, jsonReadOf } from './json-reads';
import { requireKindOf } from './locations';
import type { ParsedModule } from './module';
import { type Specifier, specifierOf } from './specifier';
import { dottedName, isFunction, isNamed, type Node, parentOf, rangeOf } from './tree';

type Shape =
  | { form: 'import'; node: t.ImportDeclaration }
  | { form: 'export'; node: t.ExportNamedDeclaration | t.ExportAllDeclaration }
  | { form: 'dynamic'; node: t.ImportExpression }
  | { form: 'type'; node: t.TSImportType }
  | { form: 'require'; node: t.CallExpression; isBare: boolean }
  | { form: 'import-equals'; node: t.TSImportEqualsDeclaration }
  | { form: 'read'; node: t.CallExpression; read: JsonRead }
  | { form: 'amd-require'; node: t.CallExpression }
  | { form: 'amd-define'; node: t.CallExpression };

/** The one shape for every way in which a script names another module. */
export type ModuleReference = Shape & { specifier: Specifier; attributes: Attributes; isTypeOnly: boolean };

export type ReferenceOf<Form extends Shape['form']> = Extract<ModuleReference, { form: Form }>;

/** The references that can carry attributes at run time. */
export type EsmReference = ReferenceOf<'import' | 'export' | 'dynamic'>;

export function isEsmReference(reference: ModuleReference): reference is EsmReference {
  return reference.form === 'import' || reference.form === 'export' || reference.form === 'dynamic';
}

/** In source order. */
export function referencesIn(module: ParsedModule, nodes: Node[]): ModuleReference[] {
  const makesRequire = module.text.includes('createRequire');
  return nodes
    .flatMap((node) => (node.type === 'CallExpression' ? inCall(module, node, makesRequire) : inSyntax(module, node)))
    .sort((a, b) => rangeOf(a.specifier.node).start - rangeOf(b.specifier.node).start);
}

function reference(shape: Shape, source: Node, attributes = NO_ATTRIBUTES, isTypeOnly = false): ModuleReference {
  return { ...shape, specifier: specifierOf(source), attributes, isTypeOnly };
}

function inSyntax(module: ParsedModule, node: Node): ModuleReference[] {
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration': {
      if (!node.source) return [];
      const shape: Shape = node.type === 'ImportDeclaration' ? { form: 'import', node } : { form: 'export', node };
      const specifiers: Node[] = 'specifiers' in node ? node.specifiers : [];
      const isTypeOnly = isMarkedAsType(node) || (specifiers.length > 0 && specifiers.every(isMarkedAsType));
      return [reference(shape, node.source, declaredAttributes(module, node, node.source), isTypeOnly)];
    }
    case 'ImportExpression':
      return [reference({ form: 'dynamic', node }, node.source, optionAttributes(module, node.options))];
    case 'TSImportType':
      return [reference({ form: 'type', node }, node.argument, optionAttributes(module, node.options), true)];
    case 'TSImportEqualsDeclaration': {
      if (node.moduleReference.type !== 'TSExternalModuleReference') return [];
      const source = node.moduleReference.expression;
      return [reference({ form: 'import-equals', node }, source, NO_ATTRIBUTES, isMarkedAsType(node))];
    }
    default:
      return [];
  }
}

export function isMarkedAsType(node: Node): boolean {
  const { importKind, exportKind } = node as { importKind?: string; exportKind?: string };
  return (importKind ?? exportKind)?.startsWith('type') ?? false;
}

function inCall(module: ParsedModule, node: t.CallExpression, makesRequire: boolean): ModuleReference[] {
  const {
    callee,
    arguments: [first, second],
  } = node;
  if (!first) return [];
  const name = callee.type === 'Identifier' ? callee.name : undefined;
  const list = name === 'define' && second?.type === 'ArrayExpression' ? second : first;
  if (list.type === 'ArrayExpression') {
    if (name !== 'define' && name !== 'require' && name !== 'requirejs') return [];
    if (module.scopes.bindingOf(callee) && !isGivenByDefine(module, callee)) return [];
    const form = name === 'define' ? 'amd-define' : 'amd-require';
    return list.elements.flatMap((element) => (element ? [reference({ form, node }, element)] : []));
  }
  const kind = !second && (makesRequire || name === 'require') ? requireKindOf(module, callee) : undefined;
  if (kind) return [reference({ form: 'require', node, isBare: kind === 'bare' }, first)];
  if (name === 'require' && isGivenByDefine(module, callee)) return [reference({ form: 'amd-define', node }, first)];

  const read = jsonReadOf(module, node);
  if (!read) return [];
  const specifier = { node: read.pathArgument, text: read.path, isComputed: false };
  return [{ form: 'read', node, read, specifier, attributes: NO_ATTRIBUTES, isTypeOnly: false }];
}

/** The `require` of `define(function (require) { … })`. */
function isGivenByDefine({ scopes }: ParsedModule, callee: Node): boolean {
  const factory = isNamed(callee, 'require') ? scopes.bindingOf(callee)?.declaration : undefined;
  if (!factory || !isFunction(factory)) return false;
  const call = parentOf(factory);
  return call.type === 'CallExpression' && dottedName(call.callee) === 'define';
}
