import { NamespaceUses } from '../lib/analysis/namespace-uses';
import { SheetUses } from '../lib/analysis/sheet-uses';
import { type Context, type Proposal, reasonsFrom, type Transform } from '../lib/engine/transform';
import { isCompiledWith } from '../lib/readers/readers';
import type { Reason } from '../lib/reason';
import { amdToImportCalls } from '../lib/rewrite/amd';
import { replaceSpecifier, standardise } from '../lib/rewrite/attributes';
import type { Editor } from '../lib/rewrite/editor';
import { adoptSheet, readRulesAsText } from '../lib/rewrite/sheets';
import { toImport, toStandardImport } from '../lib/rewrite/to-import';
import { defaultLocalsOf, namedSpecifiersOf, specifiersOf } from '../lib/syntax/imported-names';
import { loaderRequestOf } from '../lib/syntax/loader-request';
import { type EsmReference, isEsmReference, type ModuleReference, type ReferenceOf } from '../lib/syntax/references';
import { specifierOf } from '../lib/syntax/specifier';
import { isDiscarded, keyOf, memberOn, type Node } from '../lib/syntax/tree';
import type { Fix } from '../lib/old-tools/core/fix';
import { requireDirectivesOn } from './checks/directives';
import { JSON_CHECKS, PLACE_CHECKS } from './checks/hoisting';
import { compilesToRequire, needsOnlyDefault, shapeOf } from './checks/json-modules';
import { REASONS } from './checks/reasons';
import {
  editableRequestOf,
  type Equivalent,
  equivalentOf,
  PREFIX_REASONS,
  runsOnModuleLoader,
} from './loader-prefixes.checks';

/** `fix` holds only what sets this fix apart from that of any other prefix. */
type PrefixProposal = Pick<Proposal, 'rewrite'> & { reason?: Reason | Reason[]; fix?: Partial<Fix> };
type Loaded = EsmReference | ReferenceOf<'require' | 'import-equals'>;

export const loaderPrefixes: Transform = {
  name: 'loader-prefixes',
  description: 'Turns the `json!`, `css!` and `raw!` prefixes of webpack, RequireJS and SystemJS into attributes',
  summary: 'loader prefix → attribute',
  example: {
    before: "import data from 'json!./data.json';",
    after: "import data from './data.json' with { type: 'json' };",
  },
  reasons: Object.values(PREFIX_REASONS),
  find(context) {
    const amdCalls = new Set<Node>();
    return context.module.references().flatMap((reference): Proposal[] => {
      const request = editableRequestOf(context, reference);
      if (!request || reference.isTypeOnly || reference.form === 'type' || reference.form === 'read') return [];
      const prefix = request.loaders.map(({ name, hasSuffix }) => `${name}${hasSuffix ? '-loader' : ''}!`).join('');
      // AMD cannot run at all without a loader.
      const isAmd = reference.form === 'amd-define' || reference.form === 'amd-require';
      const found = ({ reason, ...outline }: PrefixProposal): Proposal[] => [
        {
          at: reference.specifier.node,
          severity: isAmd ? 'note' : 'error',
          reasons: [reason].flat(),
          problem: `\`${prefix}\` is not standard, and no tool that loads this file takes it`,
          problemIfWorking: `\`${prefix}\` works through your tools, but is not standard`,
          stopsBuild: true,
          ...outline,
          fix: { ...shapeOf(reference), from: 'prefix', type: undefined, request, ...outline.fix },
        },
      ];
      if (reference.form === 'amd-define') return found({ reason: PREFIX_REASONS.amdModule });
      if (reference.form === 'amd-require') {
        // One fix rewrites the whole call, so only its first prefix is a finding.
        if (amdCalls.has(reference.node)) return [];
        amdCalls.add(reference.node);
        return found(amdFix(context, reference));
      }
      const equivalent = equivalentOf(context, reference, request);
      if ('code' in equivalent) return found({ reason: equivalent });
      return found((equivalent.type === 'json' ? jsonFix : assetFix)(context, reference, equivalent));
    });
  },
};

function jsonFix(context: Context, reference: Loaded, { target, specifier }: Equivalent): PrefixProposal {
  // What cannot take an attribute yet loses the prefix alone, and is then another transform's finding.
  const unprefixed: PrefixProposal = {
    reason: runsOnModuleLoader(context) ? PREFIX_REASONS.moduleLoader : undefined,
    // TypeScript does not look at what `require` loads.
    fix: { type: reference.form === 'require' ? undefined : 'json', target, omitsAttribute: true },
    rewrite: (editor) => replaceSpecifier(editor, reference.specifier, specifier),
  };
  // Without the attribute, only its extension would make the file JSON.
  if (!specifier.endsWith('.json') && target.path?.endsWith('.json') === false)
    unprefixed.reason = PREFIX_REASONS.otherLoader;
  const fix = { type: 'json', target };
  if (isEsmReference(reference)) {
    if (compilesToRequire(context, reference) || !needsOnlyDefault(context.module, reference)) return unprefixed;
    return { fix, rewrite: (editor) => toStandardImport(editor, reference, specifier, 'json') };
  }
  const hidesFromTypeScript = (): boolean =>
    isCompiledWith(context.source, (compiler) => !compiler.canImportJson(target.path));
  if (
    reference.specifier.isComputed ||
    context.kind() === 'commonjs' ||
    reasonsFrom(JSON_CHECKS, { reference, target }, context).length > 0 ||
    hidesFromTypeScript()
  )
    return unprefixed;
  return {
    fix,
    rewrite(editor) {
      editor.take(requireDirectivesOn(context.module, reference.node));
      toImport(editor, reference, specifier, 'json');
    },
  };
}

function assetFix(context: Context, reference: Loaded, { type, target, specifier, gives }: Equivalent): PrefixProposal {
  const isEsm = isEsmReference(reference);
  if (isEsm ? compilesToRequire(context, reference) : context.kind() === 'commonjs')
    return { reason: REASONS.commonJs };
  const place = isEsm ? [] : reasonsFrom(PLACE_CHECKS, { reference, target }, context);
  if (place.some(({ isManual }) => isManual)) return { reason: place };
  if (!isEsm && reference.specifier.isComputed) return { reason: PREFIX_REASONS.computed };
  if (isEsm && (reference.node.type === 'ExportAllDeclaration' || namedSpecifiersOf(reference).length > 0)) {
    return { reason: type === 'css' ? PREFIX_REASONS.classMap : PREFIX_REASONS.onlyDefault };
  }

  const fix = { type, target };
  // Under webpack 5, `require` of these loaders gives `{ default }`.
  const member = memberOn(reference.node);
  const value = member && keyOf(member) === 'default' ? member : reference.node;
  const load = (editor: Editor): void =>
    isEsm ? standardise(editor, reference, specifier, type) : toImport(editor, reference, specifier, type, value);
  if (type === 'text') return { reason: [...place, PREFIX_REASONS.text], fix, rewrite: load };

  const uses = sheetUsesOf(context, reference, value);
  const isForEffect = isEsm && reference.form !== 'dynamic' ? specifiersOf(reference).length === 0 : isDiscarded(value);
  const isWrapped = !isEsm && value === reference.node;
  if (gives === 'sheet' && !isWrapped) return { reason: place, fix, rewrite: load };
  if (gives === 'sheet')
    return { reason: uses.readsKeys ? PREFIX_REASONS.onlyDefault : PREFIX_REASONS.becomesSheet, fix, rewrite: load };
  if (uses.readsKeys && gives !== 'string') return { reason: PREFIX_REASONS.classMap };
  if (gives === 'styles' || isForEffect) {
    if (uses.isUsed && reference.form !== 'dynamic') return { reason: PREFIX_REASONS.classMap };
    return {
      reason: [...place, PREFIX_REASONS.cascade],
      fix,
      rewrite: (editor) => adoptSheet(editor, reference, specifier, value),
    };
  }
  const isSameValue = gives === 'list' && !uses.isPassedOn && uses.asText.length === 0;
  const rewrite = (editor: Editor): void => {
    load(editor);
    readRulesAsText(
      editor,
      gives === 'string' ? uses.all.map((use) => ({ value: use, expression: use })) : uses.asText,
    );
  };
  return { reason: isSameValue ? place : [...place, PREFIX_REASONS.becomesSheet], fix, rewrite };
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
      uses.isUsed = uses.isPassedOn = true;
    uses.readsKeys ||= new NamespaceUses(module, reference).readsKeys;
  }
  return uses;
}

function amdFix(context: Context, reference: ModuleReference & { form: 'amd-require' }): PrefixProposal {
  const [list] = reference.node.arguments;
  const loads: Equivalent[] = [];
  for (const element of list?.type === 'ArrayExpression' ? list.elements : []) {
    const specifier = element && specifierOf(element);
    const request = specifier && !specifier.isComputed ? loaderRequestOf(specifier.text) : undefined;
    const equivalent: Equivalent | Reason = request
      ? equivalentOf(context, reference, request)
      : PREFIX_REASONS.amdModule;
    if ('code' in equivalent) return { reason: equivalent };
    loads.push(equivalent);
  }
  const fix = { form: 'dynamic', type: loads[0]?.type } as const;
  return {
    reason: PREFIX_REASONS.amdRequire,
    fix,
    rewrite: (editor) => amdToImportCalls(editor, reference.node, loads),
  };
}
