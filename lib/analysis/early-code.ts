import { weakMemo } from '../memo';
import { ancestorsOf, callOf, keyOf, memberOn, type Node, parentOf } from '../syntax/tree';
import type { AnalysedModule } from './module';

/**
 * Why code can see a script's imports and not its constants:
 * - `lifted`: a framework or Vitest moves it above the script's body
 * - `jest`: Jest does so, and lets it name only variables that start with `mock`
 * - `type`: it is a type, and never runs
 * - `hoisted`: it is in a function declaration, which other code can call before the body has run
 */
export type EarlyCode = 'lifted' | 'jest' | 'type' | 'hoisted';

export function earlyCodeAround(module: AnalysedModule, node: Node): EarlyCode | undefined {
  const { callsOf = [], exports = false } = module.surroundings.lifts ?? {};
  const isMacro = (call: Node | null | undefined): boolean =>
    call?.type === 'CallExpression' && call.callee.type === 'Identifier' && callsOf.includes(call.callee.name);
  let early: EarlyCode | undefined;
  for (const above of ancestorsOf(node)) {
    const mock = mocksOf(module).get(above);
    if (above.type === 'TSTypeQuery') return 'type';
    if (mock?.isHoisted) return mock.runner === 'jest' ? 'jest' : 'lifted';
    if (isMacro(above) || (above.type === 'VariableDeclarator' && isMacro(above.init))) return 'lifted';
    if (exports && above.type === 'ExportNamedDeclaration') return 'lifted';
    if (above.type === 'FunctionDeclaration' && /^(?:Program|Export)/.test(parentOf(above).type)) early = 'hoisted';
  }
  return early;
}

interface Mock {
  runner: 'vi' | 'jest';
  /** The runner moves the call above the imports. */
  isHoisted: boolean;
}

/** The calls of `vi.mock`, `jest.mock` and the like. */
export const mocksOf = weakMemo((module: AnalysedModule) => {
  const mocks = new Map<Node, Mock>();
  for (const runner of /\b(?:vi|jest)\s*\./.test(module.text) ? (['vi', 'jest'] as const) : []) {
    for (const member of module.mentionsOf(runner).flatMap((name) => memberOn(name) ?? [])) {
      const call = callOf(member);
      const method = keyOf(member) ?? '';
      if (call && /^(?:(?:do|un|unstable_)?mock(?:Module)?|hoisted)$/i.test(method))
        mocks.set(call, { runner, isHoisted: method === 'mock' || method === 'hoisted' });
    }
  }
  return mocks;
});
