import { callOf, dottedName, memberOn, type Node, rangeOf, stringValue } from '../syntax/tree';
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
  const exportAssignments = module.program.body
    .filter(({ type }) => type === 'TSExportAssignment')
    .map((node) => ({ node, name: 'export =' }));
  return [...globals, ...exportAssignments].sort((a, b) => rangeOf(a.node).start - rangeOf(b.node).start);
}
