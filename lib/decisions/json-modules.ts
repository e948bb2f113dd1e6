import type { AnalysedModule } from '../analysis/module';
import { NamespaceUses } from '../analysis/namespace-uses';
import { possibleSpecifiersOf } from '../analysis/strings';
import { weakMemo } from '../memo';
import type { Target } from '../project/resolve';
import { namedSpecifiersOf } from '../syntax/imported-names';
import { type EsmReference, isEsmReference, type ModuleReference } from '../syntax/references';
import { COMPUTED } from '../syntax/specifier';
import { JSON_NAME } from '../text/clues';
import type { Change } from '../toolchain/change';
import { type Caveat, type Context, manual, type Proposal } from './transform';

export interface JsonModule {
  reference: EsmReference;
  target: Target;
  spelling: string;
  hasAttribute: boolean;
}

export const IN_COMMONJS: Caveat = manual(
  'it works as it is in CommonJS, which has no static imports; use --assume-esm if you are converting the file',
  'in CommonJS files',
);

/** A query, a fragment or a loader makes a specifier the bundler's business. */
const FOR_BUNDLER = /[?!]|.#/;

/** The imports, re-exports and `import()` calls that load JSON as a module, every time that they run. */
export const jsonModulesIn = weakMemo((context: Context): JsonModule[] =>
  context.module.references().flatMap((reference): JsonModule[] => {
    if (!isEsmReference(reference) || reference.isTypeOnly) return [];
    const { attributes, specifier, node } = reference;
    const hasAttribute = attributes.type === 'json';
    if (('phase' in node && node.phase === 'source') || FOR_BUNDLER.test(specifier.text)) return [];
    if (!hasAttribute && !attributes.isEmpty) return [];

    const resolved = specifier.isComputed
      ? computedTarget(reference, context)
      : context.file.resolveJson(specifier.text, 'import');
    const target = resolved ?? (hasAttribute ? { spelling: specifier.text } : undefined);
    return target?.spelling === undefined ? [] : [{ reference, target, spelling: target.spelling, hasAttribute }];
  }),
);

const namesJson = weakMemo(({ text }: AnalysedModule) => JSON_NAME.test(text));

/** Nothing unless every string that the specifier can be names JSON, just as it is spelt. */
function computedTarget({ specifier }: EsmReference, { module, file }: Context): Target | undefined {
  const targets = (namesJson(module) ? possibleSpecifiersOf(module, specifier.node) : []).map(
    (text): Target | undefined => {
      if (!text.endsWith('.json') || FOR_BUNDLER.test(text)) return undefined;
      return text.includes(COMPUTED) ? { spelling: text } : file.resolveJson(text, 'import');
    },
  );
  if (targets.length === 0 || targets.includes(undefined)) return undefined;
  return { path: targets.length === 1 ? targets[0]?.path : undefined, spelling: specifier.text };
}

/** Whether the code needs no more than a standard JSON module has: its default export. */
export function needsOnlyDefault(module: AnalysedModule, reference: EsmReference): boolean {
  if (reference.node.type === 'ExportAllDeclaration' || namedSpecifiersOf(reference).length > 0) return false;
  const uses = new NamespaceUses(module, reference);
  return !uses.readsKeys && !uses.escapes;
}

export function formOf({ form }: ModuleReference): Change['form'] {
  return form === 'dynamic' ? 'dynamic' : 'static';
}

/** Whether the reference is a `require` by the time that it runs. */
export function compilesToRequire({ toolchain, kind }: Context, reference: EsmReference): boolean {
  if (kind() !== 'commonjs') return false;
  return reference.form !== 'dynamic' || toolchain.emitter()?.keepsImportCalls === false;
}

export function commonJsNote({ specifier }: EsmReference, change: Change | undefined): Proposal {
  return {
    at: specifier.node,
    severity: 'note',
    problem: 'this JSON import compiles to `require`',
    caveat: IN_COMMONJS,
    change,
  };
}
