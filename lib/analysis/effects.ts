// What runs as a module loads.
import type * as t from '@babel/types';
import { weakMemo } from '../memo';
import { isCall, isFunction, type Node, rangeOf, stringValue, walk } from '../syntax/tree';
import { builtinOf } from './builtins';
import type { AnalysedModule } from './module';
import { requireKindOf } from './strings';

/** The calls with which a module finds a file, or loads JSON. */
const LOCATES_OR_LOADS =
  /^(?:(?:path|url)\.\w+|URL|module\.createRequire|import\.meta\.resolve|JSON\.parse|fs\.readFileSync)$/;

/** Whether a call, or anything that could hide one, runs before this code. */
export const followsCall = (module: AnalysedModule, node: Node): boolean =>
  endOfFirstCall(module) <= rangeOf(node).start;

/** Whether loading it does more than declare things. */
export const hasEffectAtLoad = (module: AnalysedModule): boolean =>
  endOfFirstCall(module) < Infinity || module.program.body.some(({ type }) => !type.endsWith('Declaration'));

/** A call is made when it ends, so it comes after its own arguments. */
const endOfFirstCall = weakMemo((module: AnalysedModule): number => {
  let end = Infinity;
  for (const statement of module.program.body) {
    if (end < Infinity) break;
    walk(statement, (node) => {
      if (runsOtherCode(module, node))
        end = Math.min(end, rangeOf(node.type === 'ForOfStatement' ? node.right : node).end);
      return !waitsForCall(node);
    });
  }
  return end;
});

function waitsForCall(node: Node): boolean {
  if ('decorators' in node && node.decorators?.length) return false;
  return isFunction(node) || (/^Class\w*Property$/.test(node.type) && !(node as t.ClassProperty).static);
}

function runsOtherCode(module: AnalysedModule, node: Node): boolean {
  if (node.type === 'ForOfStatement') return node.await;
  if (!isCall(node) && node.type !== 'NewExpression')
    return /^(?:(?:Await|Import|TaggedTemplate)Expression|Decorator)$/.test(node.type);
  if (requireKindOf(module, node.callee)) return !stringValue(node.arguments[0])?.endsWith('.json');
  return !LOCATES_OR_LOADS.test(builtinOf(module, node.callee) ?? '');
}
