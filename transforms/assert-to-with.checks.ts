import { destinationsOf } from '../lib/analysis/options';
import type { Check, Context } from '../lib/engine/transform';
import { manual, unsafe } from '../lib/reason';
import type { Clause } from '../lib/syntax/attributes';
import { directivesOn } from '../lib/syntax/comments';
import { isEsmReference, type ModuleReference } from '../lib/syntax/references';
import { emitterOf } from '../lib/tools/near';
import { compilesToRequire } from './checks/json-modules';

/** A clause, and a reference that it is given to. */
export interface Asserted {
  reference: ModuleReference;
  clause: Clause;
}

export const SWAP_REASONS = {
  sharedOptions: unsafe('shared-options', {
    message: 'other code uses these options too, and would see the new key',
    advice: 'if no other code reads `assert` from them, use --unsafe',
    example: "export const options = { assert: { type: 'json' } };\nawait import('./data.json', options);",
  }),
  untraced: unsafe('import-out-of-sight', {
    message: 'no `import()` in this file is seen to take these options',
    advice: 'if they do go to an `import()`, use --unsafe',
    example: "load('./data.json', { assert: { type: 'json' } });",
  }),
  onScript: unsafe('assert-on-script', {
    message: 'the file is a script, which Node would refuse as JSON under `with`',
    advice: 'remove the options',
    example: "await import('./config.js', { assert: { type: 'json' } });",
  }),
  unknownKey: manual('unknown-attribute', {
    message: 'nothing standard does the work of that key',
    advice: 'remove the key, and write `with`',
    example: "import data from './data.json' assert { type: 'json', integrity: 'sha384-…' };",
  }),
  inCommonJs: manual('attribute-in-commonjs', {
    message: 'TypeScript compiles this import to `require`, which takes neither `with` nor `assert`',
    advice: 'remove the clause, or compile to ES modules',
    example: "// With `module: commonjs`\nimport data from './data.json' with { type: 'json' };",
  }),
};

/** What keeps `assert` from becoming `with`. */
export const SWAP_CHECKS: Record<string, Check<Asserted>> = {
  isOnScript: ({ reference: { form, specifier }, clause }) =>
    form === 'dynamic' &&
    clause.entries.get('type') === 'json' &&
    /\.[cm]?js$/.test(specifier.text) &&
    SWAP_REASONS.onScript,
  isSharedWithOtherCode: ({ clause }, { module }) =>
    destinationsOf(module, clause).elsewhere && SWAP_REASONS.sharedOptions,
};

/** Whether TypeScript turns the reference into a `require`, which has no place for an attribute under either keyword. */
export function cannotCompile(reference: ModuleReference, context: Context): boolean {
  if (!isEsmReference(reference) || reference.isTypeOnly || !/\.(?:cts|tsx?)$/.test(context.file.path)) return false;
  return context.module.surroundings.language !== 'dts' && compilesToRequire(context, reference);
}

/** Whether that stops a build. Where another tool emits the code, or a comment silences tsc, the project works. */
export function failsBuild({ reference }: Asserted, { module, source }: Context): boolean {
  const isSilenced = directivesOn(module, reference.node).some(({ name }) => name.startsWith('@ts-'));
  return emitterOf(source)?.emits === true && !isSilenced;
}
