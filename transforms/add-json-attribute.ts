import type { Context, Proposal, Transform } from '../lib/engine/transform';
import { manual } from '../lib/reason';
import { standardise } from '../lib/rewrite/attributes';
import type { Fix } from '../lib/tools/fix';
import {
  commonJsNote,
  compilesToRequire,
  jsonImportsIn,
  type JsonModule,
  needsOnlyDefault,
  shapeOf,
} from './checks/json-modules';

const MISSING = {
  problem: "A JSON import needs `with { type: 'json' }`",
  problemIfWorking: "This JSON import works through your tools, but the standard asks for `with { type: 'json' }`",
};
const INCOMPLETE = {
  problem: 'An import has to name its file in full',
  problemIfWorking: 'This import works through your tools, but the standard asks for the full file name',
};

const SOMETIMES_JSON = manual('sometimes-json', {
  message: 'the specifier leads to JSON only in some cases, and one attribute cannot suit them all',
  advice: 'if Node comes to load the JSON here, give that case an `import()` of its own with the attribute',
  example: "await import(hasConfig ? './app.config.js' : './package.json');",
});

const NOT_JSON = manual('json-type-on-script', {
  message: 'the file is a script, so either the path or the attribute is a mistake',
  advice: 'remove the attribute, or import the JSON file that was meant',
  example: "import { name } from './config.js' with { type: 'json' };",
});

export const addJsonAttribute: Transform = {
  name: 'add-json-attribute',
  description: "Adds `with { type: 'json' }` to imports of JSON that lack it",
  summary: 'attribute added',
  example: {
    before: "import data from './data.json';",
    after: "import data from './data.json' with { type: 'json' };",
  },
  reasons: [SOMETIMES_JSON, NOT_JSON],
  find: (context) => [
    ...jsonImportsIn(context).always.flatMap((json) => proposalFor(json, context) ?? []),
    ...jsonImportsIn(context).sometimes.map(({ specifier }): Proposal => ({
      at: specifier.node,
      severity: 'note',
      problem: 'This import fails on Node whenever it leads to JSON, which needs an attribute',
      reasons: [SOMETIMES_JSON],
    })),
    ...jsonImportsIn(context).scripts.map((reference): Proposal => ({
      at: reference.specifier.node,
      severity: 'error',
      problem: "A script cannot be imported with `type: 'json'`",
      problemIfWorking: "Your tools pass over this `type: 'json'`, which Node would refuse on a script",
      reasons: [NOT_JSON],
      fix: { ...shapeOf(reference), from: 'default', type: 'json', hasAttribute: true },
    })),
  ],
};

function proposalFor(json: JsonModule, context: Context): Proposal | undefined {
  const { reference, target, specifier, hasAttribute } = json;
  const { text, node } = reference.specifier;
  if (hasAttribute && (specifier === text || text.endsWith('.json'))) return undefined;
  // Under an attribute, bundlers stop offering named exports. Those imports are left to named-json-imports.
  if (!hasAttribute && !needsOnlyDefault(context.module, reference)) return undefined;
  const fix: Fix = { ...shapeOf(reference, context.module), from: 'default', type: 'json', target, hasAttribute };
  if (compilesToRequire(context, reference)) return hasAttribute ? undefined : commonJsNote(reference, fix);
  return {
    at: node,
    severity: 'error',
    ...(hasAttribute ? INCOMPLETE : MISSING),
    reasons: json.reasons(),
    fix,
    silences: [reference.node],
    rewrite: (editor) => standardise(editor, reference, specifier, 'json'),
  };
}
