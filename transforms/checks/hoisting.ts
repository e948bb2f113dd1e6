// What keeps a `require` or a read from becoming a static import.
import { posix } from 'node:path';
import { fitsAsAnyDid } from '../../lib/analysis/json-types';
import { JsonValues } from '../../lib/analysis/json-values';
import type { AnalysedModule } from '../../lib/analysis/module';
import { fitsType } from '../../lib/analysis/stated-types';
import { requireKindOf } from '../../lib/analysis/strings';
import { type Timing, timingOf } from '../../lib/analysis/timing';
import type { Check, Context } from '../../lib/engine/transform';
import { hasCompilerOption, isTypeChecked } from '../../lib/engine/type-checking';
import { weakMemo } from '../../lib/memo';
import { isTest } from '../../lib/project/conventions';
import { isRelative } from '../../lib/project/paths';
import type { Target } from '../../lib/project/targets';
import { isBundled, isLoadedByHost } from '../../lib/readers/readers';
import { directivesOn } from '../../lib/syntax/comments';
import type { Loading, ModuleReference } from '../../lib/syntax/references';
import { type Node, parentOf, rangeOf } from '../../lib/syntax/tree';
import { isInNamesRegion, topicOf } from './directives';
import { whyNotData } from './json-content';
import { REASONS } from './reasons';
import { loadsOfJson } from './scripts';

/** A `require` or a read, and the JSON that it loads. */
export interface Load {
  reference: Loading;
  target: Target;
}

/** For a file of any type. */
export const PLACE_CHECKS = {
  insideTry: ({ reference }) => runs(reference, 'guarded') && REASONS.insideTry,
  runsLater: (load, context) => runs(load.reference, 'later') && mattersAtStartUp(load, context) && REASONS.lazyLoad,
} satisfies Record<string, Check<Load>>;

/** For JSON, also where a bundler reads it at build time. */
export const JSON_CHECKS: Record<string, Check<Load>> = {
  ...PLACE_CHECKS,
  isReloaded: ({ reference }, { module }) =>
    reference.form === 'require' && usesRequireCache(module) && REASONS.requireCache,
  isUnreachable: ({ target }) => target.specifier === undefined && REASONS.unreachable,
  isImportEquals: ({ reference }) => reference.form === 'import-equals' && REASONS.importEquals,
  isMissing: (load, context) => isMissing(load, context) && REASONS.missingFile,
  needsEscapes: ({ target }) => target.specifier?.includes('%') && REASONS.needsEscapes,
  isNotData: ({ reference, target }, context) => whyNotData(context, reference, target),
  changesType: (load, context) =>
    !isMissing(load, context) && isTypeChecked(context) && !keepsTypes(load, context) && REASONS.typeChanges,
  strandsDirective: ({ reference }, { module }) => !directivesFollow(module, reference) && REASONS.lintComment,
};

/**
 * Nobody defers their own package.json, a file that is loaded anyway, or anything in a test, to save time or memory.
 * But a second read is there to see what the file holds by then.
 */
function mattersAtStartUp({ reference, target: { path } }: Load, context: Context): boolean {
  const { file, source } = context;
  const isLoadedAnyway = (load: ModuleReference): boolean => load.form === 'import' || load.form === 'export';
  return (
    path !== source.manifest.path &&
    !isTest(file.project, file.path) &&
    (reference.form === 'read' || !loadsOfJson(context, path).some(isLoadedAnyway))
  );
}

/** A bundler finds a file by an alias, or once it is generated, and an install brings a package's. */
function isMissing({ reference, target }: Load, { source }: Context): boolean {
  if (target.path !== undefined) return false;
  if (reference.form !== 'require' || !reference.isBare) return true;
  return isRelative(reference.specifier.text) && (!isBundled(source) || isLoadedByHost(source));
}

/** Whether the load is cast to a type that the file's own may not overlap. Through `unknown`, any cast compiles. */
export function needsWiderCast({ reference: { node }, target }: Load, { module, file }: Context): boolean {
  const cast = parentOf(node);
  return (
    cast.type === 'TSAsExpression' && !fitsType(module, JsonValues.of(file.jsonOf(target)), cast.typeAnnotation, true)
  );
}

function keepsTypes(load: Load, context: Context): boolean {
  const { reference, target } = load;
  if (reference.form === 'read' && reference.isTyped) return false;
  const isManifest = posix.basename(target.specifier ?? '') === 'package.json';
  const facts = {
    doubtsIndexes: hasCompilerOption(context, 'noUncheckedIndexedAccess'),
    freeText: isManifest ? ['name', 'description', 'version'] : ['version'],
  };
  return (
    needsWiderCast(load, context) || fitsAsAnyDid(context.module, reference.node, context.file.jsonOf(target), facts)
  );
}

export const startOf = (reference: Loading): Node => (reference.form === 'read' ? reference.reader : reference.node);

const runs = (reference: Loading, timing: Timing): boolean =>
  timingOf(reference.node) === timing || timingOf(startOf(reference)) === timing;

const usesRequireCache = weakMemo((module: AnalysedModule) =>
  module.mentionsOf('cache').some((key) => {
    const parent = parentOf(key);
    const source =
      'object' in parent ? parent.object : (parentOf(parentOf(parent)) as { init?: Node } | undefined)?.init;
    return source && requireKindOf(module, source);
  }),
);

/** A directive about the `require` goes, unless the line has another. One about the names stays with them. */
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
