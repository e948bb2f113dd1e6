import {
  ancestorsOf,
  callOf,
  dottedName,
  isFunction,
  memberOn,
  type Node,
  rangeOf,
  stringValue,
  walk,
} from '../syntax/tree';
import type { AnalysedModule } from './module';

const COMMONJS_GLOBALS = ['require', 'module', 'exports', '__dirname', '__filename'];

/** A use of something that only CommonJS has. `name` is as in `module.exports`, `require.main` or `__dirname`. */
export interface CommonJsUse {
  node: Node;
  name: string;
}

/** A module's CommonJS other than its `require`s of JSON, in source order. */
export function otherCommonJsIn(module: AnalysedModule, isJson: (specifier: string) => boolean): CommonJsUse[] {
  const requiresJson = (use: Node): boolean => {
    const specifier = stringValue(callOf(use)?.arguments[0]);
    return specifier !== undefined && isJson(specifier);
  };
  const globals = COMMONJS_GLOBALS.flatMap((name) =>
    module.scopes
      .globalReferences(name)
      .filter((use) => !requiresJson(use))
      .map((node) => ({ node, name: dottedName(memberOn(node) ?? node) ?? name })),
  );
  return [...globals, ...commonJsSyntaxIn(module)].sort((a, b) => rangeOf(a.node).start - rangeOf(b.node).start);
}

/** CommonJS runs a file as a function, so its top level can `return`, and has `module.exports` as `this`. */
function commonJsSyntaxIn({ program }: AnalysedModule): CommonJsUse[] {
  const uses: CommonJsUse[] = [];
  walk(program, (node) => {
    if (node.type === 'TSExportAssignment') uses.push({ node, name: 'export =' });
    if (node.type === 'ThisExpression') uses.push({ node, name: 'this' });
    if (node.type === 'ReturnStatement' && ![...ancestorsOf(node)].some(isFunction))
      uses.push({ node, name: 'return' });
    const hasOwnThis = node.type === 'ClassBody' || (isFunction(node) && node.type !== 'ArrowFunctionExpression');
    return !hasOwnThis;
  });
  return uses;
}
