import type * as t from '@babel/types';
import { declaredAttributes, NO_ATTRIBUTES } from '../syntax/attributes';
import { isMarkedAsType, type ModuleReference, type Syntax } from '../syntax/references';
import { specifierOf } from '../syntax/specifier';
import { dottedName, isFunction, isNamed, type Node, parentOf, rangeOf } from '../syntax/tree';
import { jsonReadOf } from './json-reads';
import { optionAttributes } from './options';
import type { ScopedModule } from './scoped-module';
import { requireKindOf } from './strings';

/** In source order. */
export function referencesIn(module: ScopedModule, nodes: Node[]): ModuleReference[] {
  const makesRequire = module.text.includes('createRequire');
  return nodes
    .flatMap((node) => (node.type === 'CallExpression' ? inCall(module, node, makesRequire) : inSyntax(module, node)))
    .sort((a, b) => rangeOf(a.specifier.node).start - rangeOf(b.specifier.node).start);
}

function reference(syntax: Syntax, source: Node, attributes = NO_ATTRIBUTES, isTypeOnly = false): ModuleReference {
  return { ...syntax, specifier: specifierOf(source), attributes, isTypeOnly };
}

function inSyntax(module: ScopedModule, node: Node): ModuleReference[] {
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration': {
      if (!node.source) return [];
      const syntax: Syntax = node.type === 'ImportDeclaration' ? { form: 'import', node } : { form: 'export', node };
      const specifiers: Node[] = 'specifiers' in node ? node.specifiers : [];
      const isTypeOnly = isMarkedAsType(node) || (specifiers.length > 0 && specifiers.every(isMarkedAsType));
      return [reference(syntax, node.source, declaredAttributes(module, node, node.source), isTypeOnly)];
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

function inCall(module: ScopedModule, node: t.CallExpression, makesRequire: boolean): ModuleReference[] {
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
  return read ? [read] : [];
}

/** The `require` of `define(function (require) { … })`. */
function isGivenByDefine({ scopes }: ScopedModule, callee: Node): boolean {
  const factory = isNamed(callee, 'require') ? scopes.bindingOf(callee)?.declaration : undefined;
  if (!factory || !isFunction(factory)) return false;
  const call = parentOf(factory);
  return call.type === 'CallExpression' && dottedName(call.callee) === 'define';
}
