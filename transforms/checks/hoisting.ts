// The checks inside one module, for a `require` or a read that would become a static import.
import type { AnalysedModule } from '../../lib/analysis/module';
import { requireKindOf } from '../../lib/analysis/strings';
import { timingOf } from '../../lib/analysis/timing';
import type { Context } from '../../lib/engine/transform';
import { isTypeChecked } from '../../lib/engine/type-checking';
import { weakMemo } from '../../lib/memo';
import { isRelative } from '../../lib/project/paths';
import type { Target } from '../../lib/project/targets';
import type { Reason } from '../../lib/reason';
import type { Loading } from '../../lib/syntax/references';
import { ancestorsOf, isFunction, type Node, parentOf } from '../../lib/syntax/tree';
import { isBundled, isCompiledWith, isLoadedByHost } from '../../lib/tools/loading';
import { directivesFollowLoad } from './directives';
import { whyNotData } from './json-content';
import { ownLoadsOf } from './mentions';
import { REASONS, type Reasons } from './reasons';
import { keepsTypes } from './types';

/** For JSON, also where a bundler reads it at build time. */
export function whyNotJsonImport(context: Context, reference: Loading, target: Target): Reasons {
  const { module } = context;
  const isFound = target.path !== undefined;
  const changesType = isFound && isTypeChecked(context) && !keepsTypes(context, reference.node, target);
  return [
    ...whyNotAtStartUp(context, reference, target),
    reference.form === 'require' && usesRequireCache(module) && REASONS.requireCache,
    target.specifier === undefined && REASONS.unreachable,
    reference.form === 'import-equals' && REASONS.importEquals,
    !isFound && notCheckedOut(REASONS.missingFile, reference),
    target.specifier?.includes('%') && REASONS.needsEscapes,
    whyNotData(context, reference, target),
    changesType && preferringRequire(REASONS.typeChanges, context, target),
    !directivesFollowLoad(module, reference) && REASONS.lintComment,
  ];
}

/** For a file of any type. */
export function whyNotAtStartUp(context: Context, reference: Loading, target: Target): Reasons {
  if (runsAtLoad(reference) || isImportedAlready(context, reference, target)) return [];
  if (callsOf(reference).some((call) => timingOf(call) === 'guarded')) return [REASONS.insideTry];
  // A condition may ask whether the file is there, so there a real `require` is the better repair.
  const isConditional = ![...ancestorsOf(reference.node)].some(isFunction) && target.specifier?.endsWith('.json');
  return [isConditional ? preferringRequire(REASONS.lazyLoad, context, target) : REASONS.lazyLoad];
}

/** A read can stand apart from its `JSON.parse`. */
const callsOf = (reference: Loading): Node[] =>
  reference.form === 'read' ? [reference.reader, reference.node] : [reference.node];

export const runsAtLoad = (reference: Loading): boolean =>
  callsOf(reference).every((call) => timingOf(call) === 'load');

export const isImportedAlready = (context: Context, reference: Loading, target: Target): boolean =>
  reference.form !== 'read' && ownLoadsOf(context, target).some(({ form }) => form === 'import' || form === 'export');

/** Whether the module could be given `require` and `__dirname`. A page or a bundle can have neither. */
export function runsOnNode({ module, file, source }: Context): boolean {
  const isForBrowser = (): boolean =>
    !/^\.m?[jt]s$/.test(source.extension) ||
    file.project.disk.has(source.manifest.folder, 'index.html') ||
    ['window', 'document'].some((name) => module.scopes.globalReferences(name).length > 0);
  return !isBundled(source) && (isLoadedByHost(source) || !isForBrowser());
}

/** Whether a real `require` would find the file. tsc copies it into the output only for an import. */
export const canRequire = (context: Context, { path }: Target): boolean =>
  runsOnNode(context) && !isCompiledWith(context.source, (compiler) => path !== undefined && compiler.copies(path));

/** Code that fails gets the import in spite of this reason only where it cannot be given a real `require`. */
export const preferringRequire = (reason: Reason, context: Context, target: Target): Reason =>
  canRequire(context, target) ? { ...reason, afterwards: undefined } : reason;

/** A failing `require` still gets the import if it would fail without the file too, or if the path is an alias. */
export function notCheckedOut(reason: Reason, reference: Loading): Reason {
  const isNeededAnyway =
    reference.form === 'require' && (runsAtLoad(reference) || !isRelative(reference.specifier.text));
  const afterwards = 'a JSON file that may not be in a fresh clone is now imported, so it has to be there at start-up';
  return isNeededAnyway ? { ...reason, afterwards } : reason;
}

/** As `require.cache` or `const { cache } = require`. */
const usesRequireCache = weakMemo((module: AnalysedModule) =>
  module.mentionsOf('cache').some((key) => {
    const parent = parentOf(key);
    const source =
      'object' in parent ? parent.object : (parentOf(parentOf(parent)) as { init?: Node } | undefined)?.init;
    return source && requireKindOf(module, source);
  }),
);
