import {
  commonJsNote,
  compilesToRequire,
  formOf,
  jsonModulesIn,
  needsOnlyDefault,
} from '../lib/decisions/json-modules';
import type { Proposal, Transform } from '../lib/decisions/transform';
import { standardise } from '../lib/rewrite/attributes';
import type { Change } from '../lib/toolchain/change';

const MISSING = "a JSON import needs `with { type: 'json' }`";
const INCOMPLETE = 'an import has to name its file in full';

export const addJsonAttribute: Transform = {
  name: 'add-json-attribute',
  description: "Adds `with { type: 'json' }` to imports of JSON that lack it",
  find(context) {
    return jsonModulesIn(context).flatMap(({ reference, target, spelling, hasAttribute }): Proposal[] => {
      const { text, node } = reference.specifier;
      if (hasAttribute && (spelling === text || text.endsWith('.json'))) return [];
      // Under an attribute, bundlers stop offering named exports. Those imports are left to named-json-imports.
      if (!hasAttribute && !needsOnlyDefault(context.module, reference)) return [];
      const change: Change = { form: formOf(reference), from: 'default', type: 'json', target, hasAttribute };
      if (compilesToRequire(context, reference)) return hasAttribute ? [] : [commonJsNote(reference, change)];
      return [
        {
          at: node,
          severity: 'error',
          problem: hasAttribute ? INCOMPLETE : MISSING,
          change,
          mends: [reference.node],
          rewrite: (draft) => standardise(draft, reference, spelling, 'json'),
        },
      ];
    });
  },
};
