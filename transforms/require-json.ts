import { type Context, firstReason, type Proposal, type Transform } from '../lib/engine/transform';
import { toImport } from '../lib/rewrite/to-import';
import type { Loading, ModuleReference } from '../lib/syntax/references';
import { rangeOf } from '../lib/syntax/tree';
import { requireDirectivesOn } from './checks/directives';
import { JSON_CHECKS, needsWiderCast } from './checks/hoisting';
import { REASONS } from './checks/reasons';
import { isJsonForEveryReader, specifierToWrite } from './checks/specifiers';
import { RUN_TIME_CHECKS, RUN_TIME_REASONS } from './require-json.checks';

const UNDEFINED = {
  problem: '`require` is not defined in an ES module, so this JSON file has to be imported',
  problemIfWorking: 'This `require` works only through your tools, and could be an import',
};
const REQUIRED = { problem: 'This `require` of JSON works, and could be an import' };
const READ = { problem: 'This read of a JSON file works, and could be an import' };

export const requireJson: Transform = {
  name: 'require-json',
  description: 'Turns `require` of JSON, and `JSON.parse` of a file beside the module, into imports',
  summary: 'require → import',
  example: {
    before: "const require = createRequire(import.meta.url);\nconst data = require('./data.json');",
    after: "import data from './data.json' with { type: 'json' };",
  },
  reasons: Object.values({ ...REASONS, ...RUN_TIME_REASONS }),
  find: (context) =>
    context.module
      .references()
      .filter(isCandidate)
      .flatMap((reference) => proposalFor(reference, context) ?? []),
};

function isCandidate(reference: ModuleReference): reference is Loading {
  const { form, specifier, isTypeOnly } = reference;
  if (form !== 'require' && form !== 'read' && form !== 'import-equals') return false;
  return !isTypeOnly && !specifier.isComputed && !/!|^[a-z][\w-]+:/.test(specifier.text);
}

function proposalFor(reference: Loading, context: Context): Proposal | undefined {
  const { node, form } = reference;
  const target = context.file.resolveJson(reference.specifier.text, 'require');
  if (!target || !isJsonForEveryReader(context, target)) return undefined;
  const load = { reference, target };
  const reason = firstReason({ ...JSON_CHECKS, ...RUN_TIME_CHECKS }, load, context);
  // In CommonJS, reading a file is no workaround for anything.
  if (form === 'read' && reason === REASONS.commonJs) return undefined;
  const written = reason?.isManual ? undefined : specifierToWrite(context, reference, target);
  const isBare = reference.form === 'require' && reference.isBare;
  const isBroken = isBare && context.kind() === 'esm';
  return {
    at: node,
    severity: isBroken ? 'error' : 'note',
    ...(isBroken ? UNDEFINED : form === 'read' ? READ : REQUIRED),
    reason: reason ?? written?.reason,
    fix: { form: 'static', from: isBare ? 'require' : 'run-time', type: 'json', target },
    rewrite(editor) {
      editor.take(requireDirectivesOn(context.module, node));
      toImport(editor, reference, written?.specifier ?? reference.specifier.text, 'json');
      if (needsWiderCast(load, context)) editor.insert(rangeOf(node).end, ' as unknown');
    },
  };
}
