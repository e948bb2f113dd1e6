// Finds the first call, as a module loads, that could write a file. An import would be read before that call.
import type * as t from '@babel/types';
import { COMPUTED } from '../syntax/specifier';
import {
  type Call,
  isCall,
  isFunction,
  isMember,
  isNamed,
  keyOf,
  nameOf,
  type Node,
  parentOf,
  rangeOf,
  stringValue,
  walk,
} from '../syntax/tree';
import type { AnalysedModule } from './module';
import { possibleSpecifiersOf, requireKindOf } from './strings';
import { valuesOf } from './values';

const WRITES_OR_RUNS_COMMANDS =
  /^(?:node:)?(?:fs|child_process|bun|fs-extra|graceful-fs|execa|zx|shelljs|cross-spawn|tinyexec|nano-spawn)(?:\/|$)/;
/** Any other global that Node lacks may be the project's own. */
const BROWSER_GLOBALS = /^(?:window|document|navigator|location|localStorage)$/;
/** These call a function that they are given, or give it back in another form. */
const CALLS_ITS_ARGUMENT = /^(?:forEach|map|flatMap|reduce|then|apply|promisify)$/;
/** These only keep a callback for later. Any other function may call its callback at once. */
const REGISTERS_CALLBACK = /^(?:on|once|addEventListener|use|get|post|put|patch|delete|action|setTimeout|setInterval)$/;

/** `isOwn` says whether a specifier may lead to the project's own code. */
export function firstRiskyCallIn(module: AnalysedModule, isOwn: (specifier: string) => boolean): Node | undefined {
  const runsOwnCode = (source: Node | undefined): boolean =>
    (source ? possibleSpecifiersOf(module, source) : []).some(
      (specifier) => !specifier.endsWith('.json') && (specifier.includes(COMPUTED) || isOwn(specifier)),
    );
  const isRiskyModule = (source: Node | undefined): boolean =>
    runsOwnCode(source) || WRITES_OR_RUNS_COMMANDS.test(stringValue(source) ?? '');

  /** Whether a value comes from the project's own code, or from a risky module. */
  const known = new Map<Node, boolean>();
  const isRisky = (expression: Node): boolean =>
    valuesOf(module, expression).some((value) => {
      if (!known.has(value)) {
        // Ends the recursion where a value depends on itself.
        known.set(value, true);
        known.set(value, hasRiskyOrigin(value));
      }
      return known.get(value);
    });

  function hasRiskyOrigin(node: Node): boolean {
    if (isMember(node)) return isNamed(node.object, 'globalThis') ? isOwnGlobal(keyOf(node)) : isRisky(node.object);
    if (node.type === 'ArrayExpression') return node.elements.some((item) => item && isRisky(item));
    if (node.type === 'AwaitExpression') return isRisky(node.argument);
    if (node.type === 'ImportExpression') return isRiskyModule(node.source);
    if (node.type === 'NewExpression') return isRisky(node.callee);
    if (isCall(node)) {
      const isLoad = requireKindOf(module, node.callee) || calleeNameOf(node) === 'getBuiltinModule';
      return isLoad ? isRiskyModule(node.arguments[0]) : isRiskyCall(node);
    }
    if (node.type !== 'Identifier') return !/Literal$|^(?:MetaProperty|BinaryExpression)$/.test(node.type);

    const declaration = module.scopes.bindingOf(node)?.declaration;
    if (!declaration) return isOwnGlobal(node.name);
    const holder = parentOf(declaration);
    if (holder.type === 'ImportDeclaration') return isRiskyModule(holder.source);
    if (declaration.type === 'VariableDeclarator') return !declaration.init || isRisky(declaration.init);
    // What a callback is given comes from the package that calls it.
    return !isCallback(declaration);
  }

  function isRiskyCall(node: Node): boolean {
    if (node.type === 'ImportExpression') return runsOwnCode(node.source);
    if (node.type === 'TaggedTemplateExpression') return isRisky(node.tag);
    if (node.type === 'Decorator') return isRisky(node.expression);
    if (!isCall(node)) return false;
    const { callee } = node;
    const [first] = node.arguments;
    if (requireKindOf(module, callee)) return runsOwnCode(first);
    const callsFirst = first && !isFunction(first) && CALLS_ITS_ARGUMENT.test(calleeNameOf(node));
    return isRisky(callee) || (callsFirst === true && isRisky(first));
  }

  // A call is made when it ends, so it comes after its own arguments.
  let first: Node | undefined;
  for (const statement of module.program.body) {
    walk(statement, (node) => {
      if ((!first || rangeOf(node).end < rangeOf(first).end) && isRiskyCall(node)) first = node;
      return !isOnlyDeclared(node);
    });
    if (first) break;
  }
  return first;
}

const isOwnGlobal = (name = ''): boolean => !(name in globalThis) && !BROWSER_GLOBALS.test(name);

const calleeNameOf = ({ callee }: Call): string => keyOf(callee) ?? nameOf(callee) ?? '';

/** Whether it is a function that the call around it may run. */
function isCallback(node: Node): boolean {
  const parent = parentOf(node);
  return (
    isFunction(node) &&
    (isCall(parent) ? !REGISTERS_CALLBACK.test(calleeNameOf(parent)) : parent.type === 'NewExpression')
  );
}

function isOnlyDeclared(node: Node): boolean {
  if (isCallback(node) || ('decorators' in node && node.decorators?.length)) return false;
  return isFunction(node) || (/^Class\w*Property$/.test(node.type) && !(node as t.ClassProperty).static);
}
