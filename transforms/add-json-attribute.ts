import { commonJsNote, compilesToRequire, formOf, jsonModulesIn } from '../lib/decisions/json-modules';
import { standardise } from '../lib/rewrite/attributes';
import { needsOnlyDefault } from '../lib/syntax/bindings';
import type { Proposal, Transform } from '../lib/decisions/transform';

const MISSING = "a JSON import needs `with { type: 'json' }`";

export const addJsonAttribute: Transform = {
  name: 'add-json-attribute',
  description: "Adds `with { type: 'json' }` to imports of JSON that lack it",
  find(context) {
    return jsonModulesIn(context).flatMap(({ reference, target, spelling, hasAttribute }): Proposal[] => {
      // Under an attribute, bundlers stop offering named exports. Those imports are left to named-json-imports.
      if (hasAttribute || !needsOnlyDefault(context.module, reference)) return [];
      if (compilesToRequire(context, reference)) return [commonJsNote(reference)];
      return [
        {
          at: reference.specifier.node,
          severity: 'error',
          problem: MISSING,
          change: { form: formOf(reference), from: 'default', type: 'json', target },
          rewrite: (draft) => standardise(draft, reference, spelling, 'json'),
        },
      ];
    });
  },
};
