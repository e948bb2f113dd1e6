import type { ArrayExpression } from '@babel/types';
import { namespaceUsesOf } from '../lib/analysis/namespace-uses';
import { type SheetUse, sheetUsesOf, variableUsesOf } from '../lib/analysis/sheet-uses';
import type { Context, Proposal, Transform } from '../lib/engine/transform';
import { isTypeChecked } from '../lib/engine/type-checking';
import type { Target } from '../lib/project/targets';
import type { Reason } from '../lib/reason';
import { amdToImportCalls } from '../lib/rewrite/amd';
import { replaceSpecifier, standardise } from '../lib/rewrite/attributes';
import type { Editor } from '../lib/rewrite/editor';
import { adoptSheet, type Load, readRulesAsText, toPlainImport } from '../lib/rewrite/sheets';
import { toImport, toStandardImport } from '../lib/rewrite/to-import';
import { defaultLocalsOf, namedSpecifiersOf, specifiersOf } from '../lib/syntax/imported-names';
import { type LoaderRequest, loaderRequestOf } from '../lib/syntax/loader-request';
import { isEsmReference, type ModuleReference, type ReferenceOf } from '../lib/syntax/references';
import { isDiscarded, keyOf, memberOn, type Node, stringValue } from '../lib/syntax/tree';
import type { Fix } from '../lib/tools/fix';
import { givesRequire, isCompiledWith } from '../lib/tools/loading';
import { directivesAbout } from './checks/directives';
import { whyNotAtStartUp, whyNotJsonImport } from './checks/hoisting';
import { compilesToRequire, needsOnlyDefault, shapeOf } from './checks/json-modules';
import { REASONS } from './checks/reasons';
import { keepsTypes } from './checks/types';
import {
  type Equivalent,
  equivalentOf,
  plainSheetOf,
  PREFIX_REASONS,
  runsOnModuleLoader,
  whyNoSheet,
} from './loader-prefixes.checks';

/** The parts of a proposal that differ from one prefix to another. */
type PrefixFix = Pick<Proposal, 'rewrite' | 'reasons' | 'summary'> & { fix?: Partial<Fix> };
type AmdLoad = ReferenceOf<'amd-define' | 'amd-require'>;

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
    return context.module.references().flatMap((reference): Proposal | [] => {
      const request = editableRequestOf(context, reference);
      if (reference.isTypeOnly || reference.form === 'type' || reference.form === 'read') return [];
      if (!request) return failingSheetImport(context, reference) ?? [];
      // One fix rewrites a whole AMD `require`, so only its first prefix is a finding.
      if (amdCalls.has(reference.node)) return [];
      if (reference.form === 'amd-require') amdCalls.add(reference.node);
      const prefix = request.loaders.map(({ name, hasSuffix }) => `${name}${hasSuffix ? '-loader' : ''}!`).join('');
      const { fix, ...rest } = fixFor(context, reference, request);
      return {
        at: reference.specifier.node,
        // AMD code always runs under a loader, which takes the prefix.
        severity: reference.form.startsWith('amd-') ? 'note' : 'error',
        problem: `\`${prefix}\` is not standard, and no tool that loads this file takes it`,
        problemIfWorking: `\`${prefix}\` works through your tools, but is not standard`,
        stopsBuild: true,
        fix: { ...shapeOf(reference, context.module), from: 'prefix', type: undefined, request, ...fix },
        ...rest,
      };
    });
  },
};

/** `with { type: 'css' }` is where a migration of `css!` or of `assert` ends, and the build may still fail on it. */
function failingSheetImport(context: Context, reference: ModuleReference): Proposal | undefined {
  const { attributes, specifier } = reference;
  // A bundler leaves a URL to the browser.
  if (!isEsmReference(reference) || attributes.type !== 'css' || /^\w+:|\?/.test(specifier.text)) return undefined;
  const reason = usesOf(context, reference).length > 0 && whyNoSheet(context);
  const problem = "`type: 'css'` is standard, but the bundler gives this import no CSSStyleSheet";
  return reason ? { at: specifier.node, severity: 'error', problem, stopsBuild: true, reasons: [reason] } : undefined;
}

/** A computed specifier counts only if its loaders are spelt out in the string that opens it. */
function editableRequestOf({ module }: Context, { specifier }: ModuleReference): LoaderRequest | undefined {
  const request = loaderRequestOf(specifier.text);
  if (!request || !specifier.isComputed) return request;
  const prefix = specifier.text.slice(0, -request.resource.length);
  const isSpeltOut = specifier.text.endsWith(request.resource) && module.sourceOf(specifier.node).startsWith(prefix, 1);
  return isSpeltOut ? request : undefined;
}

function fixFor(context: Context, reference: Load | AmdLoad, request: LoaderRequest): PrefixFix {
  if (reference.form === 'amd-define') return { reasons: [PREFIX_REASONS.amdModule] };
  if (reference.form === 'amd-require') return amdFix(context, reference);
  const sheet = plainSheetOf(context, request);
  const onlyStyles = sheet !== undefined && usesOf(context, reference).length === 0;
  if (onlyStyles && sheet.isApplied) {
    const keepsRequire = context.kind() !== 'esm' || givesRequire(context.source);
    return {
      summary: 'loader prefix removed',
      reasons: [PREFIX_REASONS.plainImport],
      fix: { type: 'css', omitsAttribute: true },
      rewrite: (editor) => toPlainImport(editor, reference, sheet.specifier, keepsRequire),
    };
  }
  const equivalent = equivalentOf(context, request);
  if ('type' in equivalent && equivalent.type === 'json') return jsonFix(context, reference, equivalent);
  const fix = 'code' in equivalent ? { reasons: [equivalent] } : assetFix(context, reference, equivalent);
  // Where no attribute will do, as for Sass or in CommonJS, a rule lets the next run drop the prefix.
  const needsRule =
    onlyStyles && !fix.rewrite && request.loaders[0]?.name === 'style' && equivalent !== PREFIX_REASONS.atImport;
  return needsRule ? { reasons: [PREFIX_REASONS.needsRule] } : fix;
}

function jsonFix(context: Context, reference: Load, { target, specifier }: Equivalent): PrefixFix {
  const fix = { type: 'json', target };
  const newType = changesType(context, reference, target) && REASONS.typeChanges;
  if (isEsmReference(reference)) {
    if (!compilesToRequire(context, reference) && needsOnlyDefault(context.module, reference))
      return { fix, reasons: [newType], rewrite: (editor) => toStandardImport(editor, reference, specifier, 'json') };
  } else if (
    !reference.specifier.isComputed &&
    context.kind() !== 'commonjs' &&
    !whyNotJsonImport(context, reference, target).some(Boolean) &&
    !isCompiledWith(context.source, (compiler) => !compiler.canImportJson(target.path))
  ) {
    const rewrite = (editor: Editor): void => {
      editor.take(directivesAbout('require', context.module, reference.node));
      toImport(editor, reference, specifier, 'json');
    };
    return { fix, rewrite };
  }
  // What cannot take an attribute yet loses the prefix alone, and is then another transform's finding. Only the
  // extension makes the file JSON then.
  const lacksExtension = !specifier.endsWith('.json') && target.path?.endsWith('.json') === false;
  const needsPrefix = lacksExtension
    ? PREFIX_REASONS.otherLoader
    : runsOnModuleLoader(context) && PREFIX_REASONS.moduleLoader;
  return {
    summary: 'loader prefix removed',
    reasons: [needsPrefix, newType],
    // TypeScript does not look at what `require` loads.
    fix: { type: reference.form === 'require' ? undefined : 'json', target, omitsAttribute: true },
    rewrite: (editor) => replaceSpecifier(editor, reference.specifier, specifier),
  };
}

/** TypeScript types a prefixed import by a declaration such as `json!*`, and a plain one by its file. */
function changesType(context: Context, reference: Load, target: Target): boolean {
  if (reference.form === 'require' || !isTypeChecked(context)) return false;
  if (reference.form !== 'import') return true;
  const locals = defaultLocalsOf(reference);
  return specifiersOf(reference).length > locals.length || !locals.every((local) => keepsTypes(context, local, target));
}

/** For CSS and text. */
function assetFix(context: Context, reference: Load, { type, target, specifier, gives }: Equivalent): PrefixFix {
  const isEsm = isEsmReference(reference);
  if (isEsm ? compilesToRequire(context, reference) : context.kind() === 'commonjs')
    return { reasons: [REASONS.commonJs] };
  if (!isEsm && reference.specifier.isComputed) return { reasons: [PREFIX_REASONS.computed] };
  if (isEsm && (reference.node.type === 'ExportAllDeclaration' || namedSpecifiersOf(reference).length > 0))
    return { reasons: [type === 'css' ? PREFIX_REASONS.classMap : PREFIX_REASONS.onlyDefault] };

  const value = valueOf(reference);
  const place = isEsm ? [] : whyNotAtStartUp(context, reference, target);
  const load = (editor: Editor): void =>
    isEsm ? standardise(editor, reference, specifier, type) : toImport(editor, reference, specifier, type, value);
  const fixed = (reason: Reason | false, rewrite = load): PrefixFix => ({
    reasons: [...place, reason],
    fix: { type, target },
    rewrite,
  });
  if (type === 'text') return fixed(PREFIX_REASONS.text);
  if (gives === 'sheet' && (isEsm || value !== reference.node)) return fixed(false);

  const uses = usesOf(context, reference);
  const readsKeys = uses.some(({ kind }) => kind === 'key');
  if (gives === 'sheet') return fixed(readsKeys ? PREFIX_REASONS.onlyDefault : PREFIX_REASONS.becomesSheet);
  if (readsKeys && gives !== 'string') return { reasons: [PREFIX_REASONS.classMap] };
  if (gives === 'styles' && uses.length > 0 && reference.form !== 'dynamic')
    return { reasons: [PREFIX_REASONS.classMap] };
  const bindsName = isEsm ? specifiersOf(reference).length > 0 : !isDiscarded(value);
  if (gives === 'styles' || (uses.length === 0 && !bindsName))
    return fixed(PREFIX_REASONS.cascade, (editor) => adoptSheet(editor, reference, specifier, value));

  const isOnlyAdopted = gives === 'list' && uses.every(({ kind }) => kind === 'adopted');
  return fixed(!isOnlyAdopted && PREFIX_REASONS.becomesSheet, (editor) => {
    load(editor);
    for (const { node, kind } of uses)
      if (node && (kind === 'text' || gives === 'string')) readRulesAsText(editor, node);
  });
}

/** Under webpack 5, `require` of these loaders gives `{ default }`. */
function valueOf({ node }: Load): Node {
  const member = memberOn(node);
  return member && keyOf(member) === 'default' ? member : node;
}

function usesOf({ module }: Context, reference: Load): SheetUse[] {
  if (reference.form === 'require') return sheetUsesOf(module, valueOf(reference));
  if (reference.form === 'import-equals') return variableUsesOf(module, reference.node.id);
  if (namespaceUsesOf(module, reference).keys.length > 0) return [{ kind: 'key' }];
  const locals = defaultLocalsOf(reference);
  // The uses of a namespace, a re-export or a promise are not followed.
  const isPassedOn =
    reference.form === 'dynamic'
      ? !isDiscarded(reference.node)
      : reference.form === 'export' || specifiersOf(reference).length > locals.length;
  const uses = locals.flatMap((local) => variableUsesOf(module, local));
  return isPassedOn ? [...uses, { kind: 'other' }] : uses;
}

function amdFix(context: Context, { node }: ReferenceOf<'amd-require'>): PrefixFix {
  const loads: Equivalent[] = [];
  for (const element of (node.arguments[0] as ArrayExpression).elements) {
    const request = loaderRequestOf(stringValue(element) ?? '');
    const equivalent = request ? equivalentOf(context, request, true) : PREFIX_REASONS.amdModule;
    if ('code' in equivalent) return { reasons: [equivalent] };
    loads.push(equivalent);
  }
  return {
    reasons: [PREFIX_REASONS.amdRequire],
    fix: { form: 'dynamic', type: loads[0]?.type },
    rewrite: (editor) => amdToImportCalls(editor, node, loads),
  };
}
