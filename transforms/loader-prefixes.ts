import { NamespaceUses } from '../lib/analysis/namespace-uses';
import { SheetUses } from '../lib/analysis/sheet-uses';
import { compilerCaveat, PLACE_CHECKS, PREFIXED_JSON_CHECKS } from '../lib/decisions/hoisting';
import { requireDirectivesOn } from '../lib/decisions/directives';
import { compilesToRequire, formOf, IN_COMMONJS, needsOnlyDefault } from '../lib/decisions/json-modules';
import {
  CLASS_MAP,
  editableRequestOf,
  type Equivalent,
  equivalentOf,
  runsOnModuleLoader,
} from '../lib/decisions/loaders';
import {
  type Caveat,
  type Context,
  firstCaveat,
  manual,
  type Proposal,
  type Transform,
  unsafe,
} from '../lib/decisions/transform';
import { amdToImportCalls } from '../lib/rewrite/amd';
import { replaceSpecifier, standardise } from '../lib/rewrite/attributes';
import type { Draft } from '../lib/rewrite/draft';
import { adoptSheet, readRulesAsText } from '../lib/rewrite/sheets';
import { toImport } from '../lib/rewrite/to-import';
import { defaultLocalsOf, namedSpecifiersOf, specifiersOf } from '../lib/syntax/imported-names';
import { loaderRequestOf } from '../lib/syntax/loader-request';
import { type EsmReference, isEsmReference, type ModuleReference, type ReferenceOf } from '../lib/syntax/references';
import { specifierOf } from '../lib/syntax/specifier';
import { isDiscarded, keyOf, memberOn, type Node } from '../lib/syntax/tree';

const AMD_DEFINE = manual('AMD `define` has no standard form; convert the module to an ES module first');
const AMD_MIXED = manual('this call loads AMD modules too, which `import()` cannot; convert those first');
const AMD_REQUIRE = unsafe('AMD `require` becomes `import()`, which resolves from this file and not from `baseUrl`');
const NEEDS_ESM = manual(
  'only an ES module can import it with an attribute; use --assume-esm if you are converting the file',
);
const COMPUTED = manual('a computed `require` cannot become a static import; use `import()`');
const NOT_DEFAULT = manual('the standard import has only a default export');
const WRAPPED = manual('write `.default` directly after the `require`, and run again');
const FOR_LOADER = unsafe(
  'RequireJS and SystemJS need the prefix to load JSON, and this file cannot take an attribute yet',
);
const AS_TEXT = unsafe("`type: 'text'` is in Deno, Bun, Chromium, webpack and esbuild, but in Node only behind a flag");
const CASCADE = unsafe('it has no exact equivalent: an adopted sheet wins over <link> and <style> rules');
const BECOMES_SHEET = unsafe(
  'its value becomes a CSSStyleSheet, and text read from that loses comments and unknown rules',
);

type Fix = Pick<Proposal, 'caveat' | 'change' | 'rewrite'>;
type Loaded = EsmReference | ReferenceOf<'require' | 'import-equals'>;

export const loaderPrefixes: Transform = {
  name: 'loader-prefixes',
  description: 'Turns the `json!`, `css!` and `raw!` prefixes of webpack, RequireJS and SystemJS into attributes',
  leavesWork: true,
  find(context) {
    const amdCalls = new Set<Node>();
    return context.module.references().flatMap((reference): Proposal[] => {
      const request = editableRequestOf(context, reference);
      if (!request || reference.isTypeOnly || reference.form === 'type' || reference.form === 'read') return [];
      const prefix = request.loaders.map(({ name }) => `${name}!`).join('');
      const found = (fix: Fix): Proposal[] => [
        { at: reference.specifier.node, severity: 'error', problem: `\`${prefix}\` is not standard`, ...fix },
      ];
      if (reference.form === 'amd-define') return found({ caveat: AMD_DEFINE });
      if (reference.form === 'amd-require') {
        // One fix rewrites the whole call, so only its first prefix is a finding.
        if (amdCalls.has(reference.node)) return [];
        amdCalls.add(reference.node);
        return found(amdFix(context, reference));
      }
      const equivalent = equivalentOf(context, reference, request);
      if ('fix' in equivalent) return found({ caveat: equivalent });
      return found(
        equivalent.type === 'json' ? jsonFix(context, reference, equivalent) : assetFix(context, reference, equivalent),
      );
    });
  },
};

function jsonFix(context: Context, reference: Loaded, { target, spelling }: Equivalent): Fix {
  const { specifier } = reference;
  const obstacle = reference.form === 'require' ? undefined : compilerCaveat(context, target);
  if (obstacle) return { caveat: obstacle };
  // What cannot take an attribute yet loses the prefix alone, and is then another transform's finding.
  const unprefixed: Fix = {
    caveat: runsOnModuleLoader(context) ? FOR_LOADER : undefined,
    rewrite: (draft) => replaceSpecifier(draft, specifier, spelling),
  };
  if (isEsmReference(reference)) {
    if (compilesToRequire(context, reference) || !needsOnlyDefault(context.module, reference)) return unprefixed;
    return {
      change: { form: formOf(reference), from: 'prefix', type: 'json', target },
      rewrite: (draft) => standardise(draft, reference, spelling, 'json'),
    };
  }
  if (specifier.isComputed || firstCaveat(PREFIXED_JSON_CHECKS, { reference, target }, context)) return unprefixed;
  return {
    change: { form: 'static', from: 'prefix', type: 'json', target },
    rewrite(draft) {
      draft.take(requireDirectivesOn(context.module, reference.node));
      toImport(draft, reference, spelling, 'json');
    },
  };
}

function assetFix(context: Context, reference: Loaded, { type, target, spelling, gives }: Equivalent): Fix {
  const isEsm = isEsmReference(reference);
  const place = isEsm ? undefined : firstCaveat(PLACE_CHECKS, { reference }, context);
  if (isEsm ? compilesToRequire(context, reference) : place === IN_COMMONJS) return { caveat: NEEDS_ESM };
  if (place?.fix === 'none') return { caveat: place };
  if (!isEsm && reference.specifier.isComputed) return { caveat: COMPUTED };
  if (isEsm && (reference.node.type === 'ExportAllDeclaration' || namedSpecifiersOf(reference).length > 0)) {
    return { caveat: type === 'css' ? CLASS_MAP : NOT_DEFAULT };
  }

  const change = { form: formOf(reference), from: 'prefix', type, target } as const;
  // Under webpack 5, `require` of these loaders gives `{ default }`.
  const member = memberOn(reference.node);
  const value = member && keyOf(member) === 'default' ? member : reference.node;
  const load = (draft: Draft): void =>
    isEsm ? standardise(draft, reference, spelling, type) : toImport(draft, reference, spelling, type, value);
  if (type === 'text') return { caveat: AS_TEXT, change, rewrite: load };

  const uses = sheetUsesOf(context, reference, value);
  const isForEffect = isEsm && reference.form !== 'dynamic' ? specifiersOf(reference).length === 0 : isDiscarded(value);
  const isWrapped = !isEsm && value === reference.node;
  if (gives === 'sheet' && !isWrapped) return { caveat: place, change, rewrite: load };
  if (gives === 'sheet') return { caveat: uses.readsKeys ? WRAPPED : BECOMES_SHEET, change, rewrite: load };
  if (uses.readsKeys && gives !== 'string') return { caveat: CLASS_MAP };
  if (gives === 'styles' || isForEffect) {
    if (uses.isUsed && reference.form !== 'dynamic') return { caveat: CLASS_MAP };
    return { caveat: CASCADE, change, rewrite: (draft) => adoptSheet(draft, reference, spelling, value) };
  }
  const isSameValue = gives === 'list' && !uses.isHandedOn && uses.asText.length === 0;
  const rewrite = (draft: Draft): void => {
    load(draft);
    readRulesAsText(draft, gives === 'string' ? uses.all.map((use) => ({ value: use, expression: use })) : uses.asText);
  };
  return { caveat: isSameValue ? place : BECOMES_SHEET, change, rewrite };
}

function sheetUsesOf({ module }: Context, reference: Loaded, value: Node): SheetUses {
  const uses = new SheetUses(module);
  if (reference.form === 'require') uses.flow.from(value, 'sheet');
  else if (reference.form === 'import-equals') uses.flow.into(reference.node.id, 'sheet');
  else {
    const locals = defaultLocalsOf(reference);
    for (const local of locals) uses.flow.into(local, 'sheet');
    // A namespace, a re-export or a promise takes the value out of sight.
    if (reference.form === 'dynamic' ? !isDiscarded(value) : specifiersOf(reference).length > locals.length)
      uses.isUsed = uses.isHandedOn = true;
    uses.readsKeys ||= new NamespaceUses(module, reference).readsKeys;
  }
  return uses;
}

function amdFix(context: Context, reference: ModuleReference & { form: 'amd-require' }): Fix {
  const [list] = reference.node.arguments;
  const loads: Equivalent[] = [];
  for (const element of list?.type === 'ArrayExpression' ? list.elements : []) {
    const specifier = element && specifierOf(element);
    const request = specifier && !specifier.isComputed ? loaderRequestOf(specifier.text) : undefined;
    const equivalent: Equivalent | Caveat = request ? equivalentOf(context, reference, request) : AMD_MIXED;
    if ('fix' in equivalent) return { caveat: equivalent };
    loads.push(equivalent);
  }
  const change = { form: 'dynamic', from: 'prefix', type: loads[0]?.type } as const;
  return { caveat: AMD_REQUIRE, change, rewrite: (draft) => amdToImportCalls(draft, reference.node, loads) };
}
