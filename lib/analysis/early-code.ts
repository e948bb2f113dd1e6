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
    const runner = hoistedMocksOf(module).get(above);
    if (above.type === 'TSTypeQuery') return 'type';
    if (runner) return runner === 'jest' ? 'jest' : 'lifted';
    if (isMacro(above) || (above.type === 'VariableDeclarator' && isMacro(above.init))) return 'lifted';
    if (exports && above.type === 'ExportNamedDeclaration') return 'lifted';
    if (above.type === 'FunctionDeclaration' && /^(?:Program|Export)/.test(parentOf(above).type)) early = 'hoisted';
  }
  return early;
}

/** The calls such as `vi.mock` and `jest.mock`, which are moved above the imports, each with the name of its runner. */
export const hoistedMocksOf = weakMemo((module: AnalysedModule) => {
  const mocks = new Map<Node, string>();
  for (const runner of [...module.mentionsOf('vi'), ...module.mentionsOf('jest')]) {
    const member = memberOn(runner);
    const call = member && /^(?:mock|hoisted)$/.test(keyOf(member) ?? '') && callOf(member);
    if (call) mocks.set(call, runner.name);
  }
  return mocks;
});
