// The checks inside one module, for a load that would become a static import.
import type { AnalysedModule } from '../../lib/analysis/module';
import { requireKindOf } from '../../lib/analysis/strings';
import type { Check, Context } from '../../lib/engine/transform';
import { isTypeChecked } from '../../lib/engine/type-checking';
import { weakMemo } from '../../lib/memo';
import { isRelative } from '../../lib/project/paths';
import { isBundled, isLoadedByHost } from '../../lib/tools/loading';
import type { Reason } from '../../lib/reason';
import { directivesOn } from '../../lib/syntax/comments';
import type { Loading } from '../../lib/syntax/references';
import { ancestorsOf, isFunction, type Node, parentOf, rangeOf } from '../../lib/syntax/tree';
import { isInNamesRegion, topicOf } from './directives';
import { whyNotData } from './json-content';
import { type Load, runs } from './load';
import { ownLoadsOf } from './mentions';
import { REASONS } from './reasons';
import { keepsTypes } from './types';

/** For a file of any type. */
export const PLACE_CHECKS = {
  insideTry: (load, context) => runs(load, 'guarded') && !isImportedAlready(load, context) && REASONS.insideTry,
  runsLater: (load, context) => runs(load, 'later') && !isImportedAlready(load, context) && lazyLoad(load, context),
} satisfies Record<string, Check<Load>>;

/** For JSON, also where a bundler reads it at build time. */
export const JSON_CHECKS: Record<string, Check<Load>> = {
  ...PLACE_CHECKS,
  isReloaded: ({ reference }, { module }) =>
    reference.form === 'require' && usesRequireCache(module) && REASONS.requireCache,
  isUnreachable: ({ target }) => target.specifier === undefined && REASONS.unreachable,
  isImportEquals: ({ reference }) => reference.form === 'import-equals' && REASONS.importEquals,
  isMissing: (load) => load.target.path === undefined && notCheckedOut(REASONS.missingFile, load),
  needsEscapes: ({ target }) => target.specifier?.includes('%') && REASONS.needsEscapes,
  isNotData: ({ reference, target }, context) => whyNotData(context, reference, target),
  changesType: (load, context) =>
    load.target.path !== undefined && isTypeChecked(context) && !keepsTypes(load, context) && REASONS.typeChanges,
  hasUnclearDirective: ({ reference }, { module }) => !directivesFollow(module, reference) && REASONS.lintComment,
};

/** Whether the module could be given `require` and `__dirname`. A page or a bundle can have neither. */
export function runsOnNode({ module, file, source }: Context): boolean {
  const isForBrowser = (): boolean =>
    !/^\.m?[jt]s$/.test(source.extension) ||
    file.project.disk.has(source.manifest.folder, 'index.html') ||
    ['window', 'document'].some((name) => module.scopes.globalReferences(name).length > 0);
  return !isBundled(source) && (isLoadedByHost(source) || !isForBrowser());
}

/** Code that fails gets the import in spite of this reason only where it cannot be given a real `require`. */
export const strictOnNode = (reason: Reason, context: Context): Reason =>
  runsOnNode(context) ? { ...reason, afterwards: undefined } : reason;

/** A condition may ask whether the file is there, so there a real `require` is the better repair. */
function lazyLoad({ reference, target }: Load, context: Context): Reason {
  const isInFunction = [...ancestorsOf(reference.node)].some(isFunction);
  return isInFunction || !target.specifier?.endsWith('.json')
    ? REASONS.lazyLoad
    : strictOnNode(REASONS.lazyLoad, context);
}

/** A failing `require` still gets the import if it would fail without the file too, or if the path is an alias. */
export function notCheckedOut(reason: Reason, load: Load): Reason {
  const { form, specifier } = load.reference;
  const isNeededAnyway = form === 'require' && (runs(load, 'load') || !isRelative(specifier.text));
  const afterwards = 'a JSON file that may not be in a fresh clone is now imported, so it has to be there at start-up';
  return isNeededAnyway ? { ...reason, afterwards } : reason;
}

export const isImportedAlready = ({ reference, target }: Load, context: Context): boolean =>
  reference.form !== 'read' && ownLoadsOf(context, target).some(({ form }) => form === 'import' || form === 'export');

const usesRequireCache = weakMemo((module: AnalysedModule) =>
  module.mentionsOf('cache').some((key) => {
    const parent = parentOf(key);
    const source =
      'object' in parent ? parent.object : (parentOf(parentOf(parent)) as { init?: Node } | undefined)?.init;
    return source && requireKindOf(module, source);
  }),
);

/** A lint directive about the `require` is removed, unless the line has another load. One about names moves with them. */
function directivesFollow(module: AnalysedModule, { node }: Loading): boolean {
  const parent = parentOf(node);
  const mayMove = parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier';
  if (mayMove && isInNamesRegion(module, node)) return false;
  return directivesOn(module, node).every((directive) => {
    const topic = topicOf(directive);
    if (topic === 'other') return !mayMove;
    if (topic !== 'require') return topic === 'names' || topic === 'types';
    return loadsByLine(module).get(module.lines().lineOf(rangeOf(node).start)) === 1;
  });
}

const loadsByLine = weakMemo((module: AnalysedModule) => {
  const counts = new Map<number, number>();
  for (const line of module.references().map(({ node }) => module.lines().lineOf(rangeOf(node).start)))
    counts.set(line, (counts.get(line) ?? 0) + 1);
  return counts;
});
