import { destinationsOf } from '../analysis/options';
import type { Clause } from '../syntax/attributes';
import { directivesOn } from '../syntax/comments';
import { isEsmReference, type ModuleReference } from '../syntax/references';
import { compilesToRequire } from './json-modules';
import { type Check, type Context, unsafe } from './transform';

/** A clause, and a reference that it is given to. */
export interface Asserted {
  reference: ModuleReference;
  clause: Clause;
}

export const SEEN_ELSEWHERE = unsafe('other code uses these options too, and would see the new key');
export const ON_A_SCRIPT = unsafe(
  'Node 22 ignores this key and loads the script, but would refuse it as JSON under `with`',
);

/** What keeps `assert` from becoming `with`. */
export const SWAP_CHECKS: Record<string, Check<Asserted>> = {
  isOnScript: ({ reference: { form, specifier }, clause }) =>
    form === 'dynamic' && clause.entries.get('type') === 'json' && /\.[cm]?js$/.test(specifier.text) && ON_A_SCRIPT,
  isSeenElsewhere: ({ clause }, { module }) => destinationsOf(module, clause).elsewhere && SEEN_ELSEWHERE,
};

/** Whether TypeScript turns the reference into a `require`, which has no place for an attribute under either keyword. */
export function cannotCompile(reference: ModuleReference, context: Context): boolean {
  if (!isEsmReference(reference) || reference.isTypeOnly || !/\.(?:cts|tsx?)$/.test(context.file.path)) return false;
  return context.module.surroundings.language !== 'dts' && compilesToRequire(context, reference);
}

/** Whether that stops a build. Where another tool emits the code, or a comment silences tsc, the project works. */
export function failsBuild({ reference }: Asserted, { module, toolchain }: Context): boolean {
  const isSilenced = directivesOn(module, reference.node).some(({ name }) => name.startsWith('@ts-'));
  return toolchain.emitter()?.emits === true && !isSilenced;
}
