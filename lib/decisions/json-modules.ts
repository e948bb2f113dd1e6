import type { Target } from '../project/resolve';
import type { Change } from '../toolchain/change';
import { typeOf } from '../syntax/attributes';
import { type EsmReference, isEsmReference, type ModuleReference } from '../syntax/references';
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

/** The imports, re-exports and `import()` calls that load JSON as a module at run time. */
export function jsonModulesIn({ module, file }: Context): JsonModule[] {
  return module.references().flatMap((reference): JsonModule[] => {
    if (!isEsmReference(reference) || reference.isTypeOnly) return [];
    const { attributes, specifier, node } = reference;
    if ('phase' in node && node.phase === 'source') return [];
    // A query, a fragment or a loader makes it the bundler's business.
    if (/[?!]|.#/.test(specifier.text)) return [];
    const type = typeOf(attributes);
    const hasAttribute = type === 'json';
    const isUnknown = attributes.isOpaque || attributes.clauses.some(({ entries }) => entries.size > 0);
    if (!hasAttribute && isUnknown) return [];

    const asWritten = { spelling: specifier.text };
    const resolved = specifier.isComputed
      ? specifier.text.endsWith('.json') && asWritten
      : file.resolveJson(specifier.text, 'import');
    const target: Target | undefined = resolved || (hasAttribute ? asWritten : undefined);
    return target?.spelling === undefined ? [] : [{ reference, target, spelling: target.spelling, hasAttribute }];
  });
}

export function formOf({ form }: ModuleReference): Change['form'] {
  return form === 'dynamic' ? 'dynamic' : 'static';
}

/** Whether the reference is a `require` by the time that it runs. */
export function compilesToRequire({ toolchain, kind }: Context, reference: EsmReference): boolean {
  if (kind() !== 'commonjs') return false;
  return reference.form !== 'dynamic' || toolchain.emitter()?.keepsImportCalls === false;
}

export function commonJsNote({ specifier }: EsmReference): Proposal {
  return {
    at: specifier.node,
    severity: 'note',
    problem: 'this JSON import compiles to `require`',
    caveat: IN_COMMONJS,
  };
}
