import { mocksOf } from '../lib/analysis/early-code';
import type { AnalysedModule } from '../lib/analysis/module';
import { NamespaceUses } from '../lib/analysis/namespace-uses';
import { DESTRUCTURING_CHECKS, planDestructuring } from '../lib/decisions/destructuring';
import { commonJsNote, compilesToRequire, formOf, type JsonModule, jsonModulesIn } from '../lib/decisions/json-modules';
import { type Context, firstCaveat, manual, type Proposal, type Transform, unsafe } from '../lib/decisions/transform';
import { once } from '../lib/memo';
import { standardise } from '../lib/rewrite/attributes';
import { destructure } from '../lib/rewrite/destructure';
import type { Draft } from '../lib/rewrite/draft';
import {
  loneNamespaceOf,
  namespaceToDefault,
  readKeysThroughDefault,
  restoreKeys,
} from '../lib/rewrite/through-default';
import { namedSpecifiersOf, requestedName, specifiersOf } from '../lib/syntax/imported-names';
import { nameOf, stringValue } from '../lib/syntax/tree';
import type { Change } from '../lib/toolchain/change';

const NAMED = 'a JSON module has only a default export, so these names cannot be imported';
const BY_KEY = 'a JSON module has only a default export, so its other keys read as undefined';
const WHOLE = 'this JSON module has no attribute, and its namespace is handed on whole';
const EXPORT_ALL = '`export *` of a JSON module exports nothing';
const NAME_THEM = manual('re-export the keys by name, and run again');
const SHAPE_CHANGES = unsafe('the code that receives it would get a plain object instead');
const MOCKED = unsafe('a mock of this file would have to provide `default`');
const PACKAGE_IN_BUNDLE =
  'package.json is now imported whole, so a bundle may hold all of it: check that it has nothing private.';

export const namedJsonImports: Transform = {
  name: 'named-json-imports',
  description: 'Turns named and namespace imports of JSON into reads of its default export',
  find(context) {
    const mocked = once(() => mockedIn(context.module));
    return jsonModulesIn(context).flatMap((json) => {
      const proposal = forNames(json, context) ?? forNamespace(json, context);
      if (!proposal) return [];
      if (compilesToRequire(context, json.reference)) return commonJsNote(json.reference, proposal.change);
      const isMocked = !proposal.caveat && (mocked().has(json.spelling) || mocked().has(json.reference.specifier.text));
      return isMocked ? { ...proposal, caveat: MOCKED } : proposal;
    });
  },
};

function changeOf({ reference, target, hasAttribute }: JsonModule, keys?: string[]): Change {
  return { form: formOf(reference), from: 'keys', type: 'json', target, hasAttribute, keys };
}

function forNames(json: JsonModule, context: Context): Proposal | undefined {
  const { reference, spelling } = json;
  if (reference.form === 'dynamic') return undefined;
  if (reference.node.type === 'ExportAllDeclaration')
    return { at: reference.node, severity: 'error', problem: EXPORT_ALL, caveat: NAME_THEM, change: changeOf(json) };
  const named = namedSpecifiersOf(reference);
  if (!named[0]) return undefined;
  const plan = planDestructuring(reference, context);
  const readsOnlyKeys = named.length === specifiersOf(reference).length;
  return {
    at: named[0],
    severity: 'error',
    problem: NAMED,
    caveat: firstCaveat(DESTRUCTURING_CHECKS, plan, context),
    change: changeOf(json, readsOnlyKeys ? named.map((item) => nameOf(requestedName(item)) ?? '') : undefined),
    mends: [reference.node],
    rewrite: (draft) => destructure(draft, plan, spelling),
    advice: /(?:^|\/)package\.json$/.test(spelling) ? PACKAGE_IN_BUNDLE : undefined,
  };
}

function forNamespace(json: JsonModule, { module }: Context): Proposal | undefined {
  const { reference, spelling, hasAttribute } = json;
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
  const keys = [...uses.keys].filter((key) => key !== undefined);
  const readsOnlyKeys =
    specifiersOf(reference).length === 1 && !uses.escapes && !uses.readsDefault && keys.length === uses.keys.size;
  return {
    at: reference.specifier.node,
    severity: 'error',
    problem: isHandedOn ? WHOLE : BY_KEY,
    caveat: isHandedOn ? SHAPE_CHANGES : undefined,
    change: changeOf(json, readsOnlyKeys ? keys : undefined),
    mends: [reference.node, ...uses.keyReads, ...uses.patterns],
    rewrite,
  };
}

function mockedIn(module: AnalysedModule): Set<string | undefined> {
  const paths = [...mocksOf(module).values()].map(({ call }) => call.arguments[0]);
  return new Set(paths.map((path) => stringValue(path?.type === 'ImportExpression' ? path.source : path)));
}
