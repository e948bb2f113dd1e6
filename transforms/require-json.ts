import { requireDirectivesOn } from '../lib/decisions/directives';
import { JSON_CHECKS, needsWiderCast } from '../lib/decisions/hoisting';
import { IN_COMMONJS } from '../lib/decisions/json-modules';
import { firstCaveat, type Proposal, type Transform } from '../lib/decisions/transform';
import { toImport } from '../lib/rewrite/to-import';
import type { Loading, ModuleReference } from '../lib/syntax/references';
import { rangeOf } from '../lib/syntax/tree';

const UNDEFINED = '`require` is not defined in an ES module, so this JSON file has to be imported';
const REQUIRED = 'this `require` of JSON could be an import';
const READ = 'this read of a JSON file could be an import';

export const requireJson: Transform = {
  name: 'require-json',
  description: 'Turns `require` of JSON, and `JSON.parse` of a file beside the module, into imports',
  find(context) {
    return context.module
      .references()
      .filter(isCandidate)
      .flatMap((reference): Proposal[] => {
        const { node, specifier } = reference;
        const isRead = reference.form === 'read';
        const target = context.file.resolveJson(specifier.text, 'require');
        if (!target) return [];
        const load = { reference, target };
        const caveat = firstCaveat(JSON_CHECKS, load, context);
        // In CommonJS, reading a file is no workaround for anything.
        if (isRead && caveat === IN_COMMONJS) return [];
        const isBare = reference.form === 'require' && reference.isBare;
        const isBroken = isBare && context.kind() === 'esm';
        return [
          {
            at: node,
            severity: isBroken ? 'error' : 'note',
            problem: isBroken ? UNDEFINED : isRead ? READ : REQUIRED,
            caveat,
            change: { form: 'static', from: isBare ? 'require' : 'run-time', type: 'json', target },
            rewrite(draft) {
              draft.take(requireDirectivesOn(context.module, node));
              toImport(draft, reference, target.spelling ?? specifier.text, 'json');
              if (needsWiderCast(load, context)) draft.insert(rangeOf(node).end, ' as unknown');
            },
          },
        ];
      });
  },
};

function isCandidate(reference: ModuleReference): reference is Loading {
  const { form, specifier, isTypeOnly } = reference;
  if (form !== 'require' && form !== 'read' && form !== 'import-equals') return false;
  return !isTypeOnly && !specifier.isComputed && !specifier.text.includes('!');
}
