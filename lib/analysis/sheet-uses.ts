import {
  callOf,
  dottedName,
  isCall,
  isDiscarded,
  keyOf,
  memberOn,
  type Node,
  parentOf,
  withTypes,
} from '../syntax/tree';
import type { ScopedModule } from './scoped-module';

const TEXT_PROPERTIES = /^(?:textContent|innerHTML|innerText|cssText)$/;
const TAKES_TEXT = /^String$|\.(?:replaceSync|createTextNode)$/;

/** One thing that code does with the value of a CSS loader. `key` is a read from it, as from a CSS module's class map. */
export interface SheetUse {
  /** The expression that has the value, if there is one. */
  node?: Node;
  kind: 'adopted' | 'text' | 'key' | 'other';
}

/** The uses of an expression's value, through the variables that are declared with it. */
export function sheetUsesOf(module: ScopedModule, node: Node): SheetUse[] {
  const outer = withTypes(node);
  const parent = parentOf(outer);
  if (parent.type === 'VariableDeclarator') return variableUsesOf(module, parent.id);
  return isDiscarded(outer) ? [] : [{ node, kind: kindOf(outer) }];
}

/** A pattern in place of the variable reads keys. */
export function variableUsesOf(module: ScopedModule, variable: Node): SheetUse[] {
  const binding = module.scopes.bindingOf(variable);
  if (!binding || binding.writes.length > 0) return [{ kind: binding ? 'other' : 'key' }];
  const uses = binding.references.flatMap((reference): SheetUse[] => {
    const onward = sheetUsesOf(module, reference);
    // A mention that does nothing still needs the variable.
    return onward.length > 0 ? onward : [{ kind: 'other' }];
  });
  return binding.isVisibleOutside ? [...uses, { kind: 'other' }] : uses;
}

function kindOf(node: Node): SheetUse['kind'] {
  const member = memberOn(node);
  if (member) return keyOf(member) === 'toString' && callOf(member) ? 'text' : 'key';
  const parent = parentOf(node);
  if (parent.type === 'TemplateLiteral') return parentOf(parent).type === 'TaggedTemplateExpression' ? 'other' : 'text';
  if ('operator' in parent && parent.operator.startsWith('+')) return 'text';
  if (parent.type === 'AssignmentExpression' && TEXT_PROPERTIES.test(keyOf(parent.left) ?? '')) return 'text';
  if (isCall(parent) && TAKES_TEXT.test(dottedName(parent.callee) ?? `.${keyOf(parent.callee)}`)) return 'text';
  return isAdopted(parent.type === 'ArrayExpression' ? parentOf(parent) : parent) ? 'adopted' : 'other';
}

function isAdopted(taker: Node): boolean {
  if (taker.type === 'AssignmentExpression') return keyOf(taker.left) === 'adoptedStyleSheets';
  if (!isCall(taker) || !('object' in taker.callee)) return false;
  return /^adoptedStyleSheets\.(?:push|unshift|concat)$/.test(`${keyOf(taker.callee.object)}.${keyOf(taker.callee)}`);
}
