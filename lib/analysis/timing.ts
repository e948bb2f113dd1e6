import { ancestorsOf, isFunction, type Node } from '../syntax/tree';
import { isLogicalAssignment } from './flow';

/** When a piece of code runs: always as the module loads, only sometimes or later, or with its failure caught. */
export type Timing = 'load' | 'later' | 'guarded';

export function timingOf(node: Node): Timing {
  let timing: Timing = 'load';
  let child = node;
  for (const parent of ancestorsOf(node)) {
    if (parent.type === 'TryStatement' && parent.block === child) return 'guarded';
    if (maySkip(parent, child)) timing = 'later';
    child = parent;
  }
  return timing;
}

function maySkip(parent: Node, child: Node): boolean {
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test !== child;
    case 'LogicalExpression':
    case 'AssignmentPattern':
      return parent.right === child;
    case 'AssignmentExpression':
      return parent.right === child && isLogicalAssignment(parent);
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.right !== child;
    case 'SwitchStatement':
      return parent.discriminant !== child;
    case 'OptionalCallExpression':
      return parent.callee !== child;
    case 'OptionalMemberExpression':
      return parent.object !== child;
    case 'ClassProperty':
    case 'ClassPrivateProperty':
    case 'ClassAccessorProperty':
      return !parent.static;
    default:
      return isFunction(parent) || /^(?:(?:For|While|DoWhile|Labeled)Statement|CatchClause)$/.test(parent.type);
  }
}
