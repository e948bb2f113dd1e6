import { namespaceUsesOf } from '../lib/analysis/namespace-uses';
import type { Alternative, Context, Proposal, Transform } from '../lib/engine/transform';
import { isBundledWith, isCompiledWith, isPublishedUnbundled } from '../lib/tools/loading';
import { standardise } from '../lib/rewrite/attributes';
import { destructure } from '../lib/rewrite/destructure';
import {
  loneNamespaceOf,
  namespaceToDefault,
  readKeysThroughDefault,
  restoreKeys,
} from '../lib/rewrite/through-default';
import { namedSpecifiersOf, requestedName, specifiersOf } from '../lib/syntax/imported-names';
import { nameOf } from '../lib/syntax/tree';
import type { Compiler } from '../lib/tools/compiler';
import type { Fix } from '../lib/tools/fix';
import type { SourceFile } from '../lib/tools/source-file';
import { commonJsNote, compilesToRequire, jsonImportsIn, type JsonModule, shapeOf } from './checks/json-modules';
import { NAMED_REASONS, planDestructuring, reasonsInOtherCode, whyNotConstants } from './named-json-imports.checks';

const WORKS = 'This import of JSON keys works through your tools, but the standard has only a default export';
const NAMED = {
  problem: 'A JSON module has only a default export, so these names cannot be imported',
  problemIfWorking: WORKS,
};
const BY_KEY = {
  problem: 'A JSON module has only a default export, so its other keys read as undefined',
  problemIfWorking: WORKS,
};
const WHOLE = {
  problem: "A JSON import needs `with { type: 'json' }`, and then has only a default export",
  problemIfWorking: WORKS,
};
const EXPORT_ALL = { problem: '`export *` of a JSON module exports nothing', problemIfWorking: WORKS };

export const namedJsonImports: Transform = {
  name: 'named-json-imports',
  description: 'Turns named and namespace imports of JSON into reads of its default export',
  summary: 'named → default',
  example: {
    before: "import { version } from './package.json';",
    after: "import pkg from './package.json' with { type: 'json' };\n\nconst { version } = pkg;",
  },
  reasons: Object.values(NAMED_REASONS),
  find(context) {
    return jsonImportsIn(context).always.flatMap((json) => {
      const proposal = forNames(json, context) ?? forNamespace(json, context);
      if (!proposal) return [];
      if (compilesToRequire(context, json.reference)) return commonJsNote(json.reference, proposal.fix);
      return {
        ...proposal,
        reasons: [...(proposal.reasons ?? []), ...json.reasons(), ...reasonsInOtherCode(json, context)],
      };
    });
  },
};

function fixOf({ reference, target, hasAttribute }: JsonModule, { module }: Context, rest?: Partial<Fix>): Fix {
  return { ...shapeOf(reference, module), from: 'keys', type: 'json', target, hasAttribute, ...rest };
}

/** webpack 5 warns of a named import of JSON. A default import ends that, even where the attribute is blocked. */
function causesWebpackWarning({ reference, hasAttribute }: JsonModule, { source }: Context): boolean {
  if (hasAttribute || reference.form === 'dynamic') return false;
  return isBundledWith(source, 'warnsOnNamedJson') || isPublishedAsModules(source);
}

function isPublishedAsModules(source: SourceFile): boolean {
  const { module, exports } = source.manifest.fields;
  const offersModules =
    source.isModuleToNode || module !== undefined || /"(?:import|module)"/.test(JSON.stringify(exports ?? ''));
  const emitsModules = isCompiledWith(source, (compiler) => compiler.emits && !compiler.compilesToCommonJs(source));
  const lacksInterop = (compiler: Compiler): boolean =>
    compiler.compilesToCommonJs(source) && !compiler.options.esModuleInterop;
  return (offersModules || emitsModules) && isPublishedUnbundled(source) && !isCompiledWith(source, lacksInterop);
}

function forNames(json: JsonModule, context: Context): Proposal | undefined {
  const { reference, specifier } = json;
  if (reference.form === 'dynamic') return undefined;
  if (reference.node.type === 'ExportAllDeclaration')
    return {
      at: reference.node,
      severity: 'error',
      ...EXPORT_ALL,
      reasons: [NAMED_REASONS.exportAll],
      fix: fixOf(json, context),
    };
  const named = namedSpecifiersOf(reference);
  if (!named[0]) return undefined;
  const plan = planDestructuring(reference, context);
  const readsOnlyKeys = named.length === specifiersOf(reference).length;
  const keys = readsOnlyKeys ? named.map((item) => nameOf(requestedName(item)) ?? '') : undefined;
  const alternativeOf = (readsEachKey: boolean, omitsAttribute: boolean): Alternative => ({
    fix: fixOf(json, context, { keys, omitsAttribute, destructures: !readsEachKey && plan.constants.length > 0 }),
    rewrite: (editor) => destructure(editor, { ...plan, readsEachKey, omitsAttribute }, specifier),
  });
  return {
    at: named[0],
    severity: 'error',
    ...NAMED,
    reasons: whyNotConstants(plan, context),
    silences: [reference.node],
    ...alternativeOf(false, false),
    alternatives: () => [
      alternativeOf(true, false),
      ...(causesWebpackWarning(json, context) ? [alternativeOf(false, true), alternativeOf(true, true)] : []),
    ],
  };
}

function forNamespace(json: JsonModule, context: Context): Proposal | undefined {
  const { reference, specifier, hasAttribute } = json;
  const uses = namespaceUsesOf(context.module, reference);
  const isPassedOn = uses.escapes && !hasAttribute;
  if (!isPassedOn && (uses.keys.length === 0 || uses.hasDeclaredShape)) return undefined;

  const keys = uses.keys.filter((key) => key !== undefined);
  const readsDefault = uses.defaultReads.length > 0 || uses.takesDefaultByPattern;
  const readsOnlyKeys =
    specifiersOf(reference).length === 1 && !uses.escapes && !readsDefault && keys.length === uses.keys.length;
  const alternativeOf = (omitsAttribute: boolean): Alternative => ({
    fix: fixOf(json, context, {
      keys: readsOnlyKeys ? keys : undefined,
      omitsAttribute,
      destructures: uses.patterns.length > 0,
    }),
    rewrite(editor) {
      // With an attribute, whoever is given the namespace already expects the standard one.
      const lone = uses.escapes && hasAttribute ? undefined : loneNamespaceOf(reference, uses);
      if (lone) namespaceToDefault(editor, lone, uses);
      else if (isPassedOn && reference.form === 'dynamic') restoreKeys(editor, reference.node);
      else readKeysThroughDefault(editor, uses);
      if (!omitsAttribute) standardise(editor, reference, specifier, 'json');
    },
  });
  return {
    at: reference.specifier.node,
    severity: 'error',
    ...(isPassedOn ? WHOLE : BY_KEY),
    reasons: [isPassedOn && NAMED_REASONS.passedOn],
    silences: [reference.node, ...uses.keyReads, ...uses.patterns],
    ...alternativeOf(false),
    alternatives: () => (!isPassedOn && causesWebpackWarning(json, context) ? [alternativeOf(true)] : []),
  };
}
