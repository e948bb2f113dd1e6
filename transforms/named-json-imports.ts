import { commonJsNote, compilesToRequire, formOf, type JsonModule, jsonModulesIn } from '../lib/decisions/json-modules';
import { once } from '../lib/memo';
import { standardise } from '../lib/rewrite/attributes';
import { destructure, needsConstant, obstacleToDestructuring } from '../lib/rewrite/destructure';
import type { Draft } from '../lib/rewrite/draft';
import {
  loneNamespaceOf,
  namespaceToDefault,
  readKeysThroughDefault,
  restoreKeys,
} from '../lib/rewrite/through-default';
import { namedSpecifiersOf, requestedName } from '../lib/syntax/bindings';
import type { ParsedModule } from '../lib/syntax/module';
import { NamespaceUses } from '../lib/syntax/namespace-uses';
import { dottedName, isCall, nameOf, parentOf } from '../lib/syntax/tree';
import { manual, type Proposal, type Transform, unsafe } from '../lib/decisions/transform';

const NAMED = 'a JSON module has only a default export, so these names cannot be imported';
const BY_KEY = 'a JSON module has only a default export, so its other keys read as undefined';
const WHOLE = 'this JSON module has no attribute, and its namespace is handed on whole';
const EXPORT_ALL = '`export *` of a JSON module exports nothing';
const NAME_THEM = manual('re-export the keys by name, and run again');
const SHAPE_CHANGES = unsafe('the code that receives it would get a plain object instead');
const MOCKED = unsafe('a mock of this file would have to provide `default`');
const ADDS_EXPORT = unsafe(
  'MDX can declare the names only with `export const`, which adds them to the exports of the page',
);
const PACKAGE_IN_BUNDLE =
  'package.json is now imported whole, so a bundle may hold all of it: check that it has nothing private.';

export const namedJsonImports: Transform = {
  name: 'named-json-imports',
  description: 'Turns named and namespace imports of JSON into reads of its default export',
  find(context) {
    const mocked = once(() => mockedIn(context.module));
    return jsonModulesIn(context).flatMap((json) => {
      const proposal = forNames(context.module, json) ?? forNamespace(context.module, json);
      if (!proposal) return [];
      if (compilesToRequire(context, json.reference)) return commonJsNote(json.reference);
      return !proposal.caveat && mocked().has(json.spelling) ? { ...proposal, caveat: MOCKED } : proposal;
    });
  },
};

function forNames(
  module: ParsedModule,
  { reference, target, spelling, hasAttribute }: JsonModule,
): Proposal | undefined {
  if (reference.form === 'dynamic') return undefined;
  if (reference.node.type === 'ExportAllDeclaration')
    return { at: reference.node, severity: 'error', problem: EXPORT_ALL, caveat: NAME_THEM };
  const named = namedSpecifiersOf(reference);
  if (!named[0]) return undefined;
  const obstacle = obstacleToDestructuring(module, reference);
  const addsExport =
    module.surroundings.takesOnlyImportsAndExports &&
    named.some((item) => item.type === 'ImportSpecifier' && needsConstant(module, item));
  return {
    at: named[0],
    severity: 'error',
    problem: NAMED,
    caveat: obstacle
      ? manual(`${obstacle}; read the keys from a default import`)
      : addsExport
        ? ADDS_EXPORT
        : undefined,
    change: {
      form: 'static',
      from: 'keys',
      type: 'json',
      target,
      hasAttribute,
      keys: named.map((item) => nameOf(requestedName(item)) ?? ''),
    },
    rewrite: (draft) => destructure(draft, reference, spelling),
    advice: /(?:^|\/)package\.json$/.test(spelling) ? PACKAGE_IN_BUNDLE : undefined,
  };
}

function forNamespace(
  module: ParsedModule,
  { reference, target, spelling, hasAttribute }: JsonModule,
): Proposal | undefined {
  const uses = new NamespaceUses(module, reference);
  const isHandedOn = uses.escapes && !hasAttribute;
  if (!isHandedOn && (!uses.readsKeys || uses.isShapeStated)) return undefined;

  const rewrite = (draft: Draft): void => {
    // With an attribute, whoever is handed the namespace already expects the standard one.
    const lone = uses.escapes && hasAttribute ? undefined : loneNamespaceOf(reference, uses);
    if (lone) namespaceToDefault(draft, lone, uses);
    else if (isHandedOn && reference.form === 'dynamic') restoreKeys(draft, reference.node);
    else readKeysThroughDefault(draft, uses);
    standardise(draft, reference, spelling, 'json');
  };
  return {
    at: reference.specifier.node,
    severity: 'error',
    problem: isHandedOn ? WHOLE : BY_KEY,
    caveat: isHandedOn ? SHAPE_CHANGES : undefined,
    change: { form: formOf(reference), from: 'keys', type: 'json', target, hasAttribute },
    rewrite,
  };
}

/** The specifiers given to `vi.mock`, `jest.mock` and their kin. */
function mockedIn({ text, jsonMentions }: ParsedModule): Set<string> {
  const mocks = (/\b(?:vi|jest)\./.test(text) ? jsonMentions() : []).filter(({ node }) => {
    const call = parentOf(node);
    return isCall(call) && /^(?:vi|jest)\.\w*mock/i.test(dottedName(call.callee) ?? '');
  });
  return new Set(mocks.map((mock) => mock.text));
}
