import { posix } from 'node:path';
import { filesWrittenBy, followsEffect } from '../analysis/effects';
import { fitsAsAnyDid } from '../analysis/json-types';
import { isOnlyRead } from '../analysis/json-uses';
import { JsonValues } from '../analysis/json-values';
import type { AnalysedModule } from '../analysis/module';
import { fitsType } from '../analysis/stated-types';
import { requireKindOf } from '../analysis/strings';
import { type Timing, timingOf } from '../analysis/timing';
import { weakMemo } from '../memo';
import { isIgnoredByGit } from '../project/git-ignored';
import { isInstalled } from '../project/paths';
import type { Target } from '../project/resolve';
import { directivesOn } from '../syntax/comments';
import type { Loading } from '../syntax/references';
import { type Node, parentOf, rangeOf } from '../syntax/tree';
import { isInNamesRegion, STRANDED, subjectOf } from './directives';
import { IN_COMMONJS } from './json-modules';
import { changerOf, mockerOf, otherLoadsOnlyRead, writerOf } from './sharing';
import { type Caveat, type Check, type Context, manual, unsafe } from './transform';
import { hasCompilerOption, isTypeChecked } from './type-checking';

/** A `require` or a read, and the JSON that it loads. */
export interface Load {
  reference: Loading;
  target: Target;
}

/** What keeps any `require` or read from becoming a static import, whatever it loads. */
export const PLACE_CHECKS = {
  inCommonJs: (_, { kind }) => kind() === 'commonjs' && IN_COMMONJS,
  insideTry: ({ reference }) =>
    runs(reference, 'guarded') &&
    manual('inside `try` a missing file is caught, while an import would stop the module', 'inside `try`'),
  runsLater: ({ reference }) =>
    runs(reference, 'later') &&
    unsafe('an import would load the file at start-up, and always', 'inside a function or a branch'),
} satisfies Record<string, Check<Pick<Load, 'reference'>>>;

/** For a `require` with a loader prefix, which the bundler reads at build time. Those with no fix come first. */
export const PREFIXED_JSON_CHECKS: Record<string, Check<Load>> = {
  inCommonJs: PLACE_CHECKS.inCommonJs,
  insideTry: PLACE_CHECKS.insideTry,
  isReloaded: ({ reference }, { module }) =>
    reference.form === 'require' &&
    usesRequireCache(module) &&
    manual('this module uses `require.cache`, and an import cannot be reloaded', 'beside `require.cache`'),
  isUnreachable: ({ target }) =>
    target.spelling === undefined &&
    manual('no specifier gives `import` the same file', 'because `import` cannot reach the file'),
  failsToCompile: ({ target }, context) => compilerCaveat(context, target),
  runsLater: PLACE_CHECKS.runsLater,
  isImportEquals: ({ reference }) =>
    reference.form === 'import-equals' &&
    unsafe('a default import has no named types, and no `require` to fall back on', 'as `import = require()`'),
  isMissing: ({ reference, target }) =>
    target.path === undefined &&
    !(reference.form === 'require' && reference.isBare) &&
    unsafe('the file is not there, so the path may be meant for the build output', 'because the file is not there'),
  needsEscapes: ({ target }) =>
    target.spelling?.includes('%') &&
    unsafe(
      'its name has to be percent-encoded, which bundlers and Bun do not decode',
      'because of `#`, `?` or `%` in the name',
    ),
  isNotJson: ({ target }, { file }) =>
    target.path !== undefined &&
    file.jsonOf(target) === undefined &&
    unsafe(
      'the file is not valid JSON as it stands, so a hook or a build step may be at work',
      'because the file is not valid JSON',
    ),
  changesType: (load, context) =>
    isTypeChecked(context) &&
    !keepsTypes(load, context) &&
    unsafe(
      "its type would change from `any` to the file's own, which may not fit where it is used",
      'because the type would change',
    ),
  strandsDirective: ({ reference }, { module }) => !directivesFollow(module, reference) && STRANDED,
};

/** What keeps a `require` or a read of JSON from becoming a static import that behaves the same. */
export const JSON_CHECKS: Record<string, Check<Load>> = {
  ...PREFIXED_JSON_CHECKS,
  followsEffect: ({ reference }, { module }) =>
    followsEffect(module, startOf(reference)) &&
    unsafe(
      'code that runs before it could write the file or end the program, and an import would load first',
      'because other code runs first',
    ),
  isRewritten: ({ reference }, { module }) =>
    reference.form === 'read' &&
    filesWrittenBy(module).besideModule.has(reference.specifier.text) &&
    unsafe(
      'the module writes this file too, and every later import of it would get the old content',
      'because the module writes the file',
    ),
  isChanged: ({ reference, target }, { module, file }) =>
    reference.form === 'read' &&
    !isOnlyRead(module, reference.node, file.jsonOf(target)) &&
    unsafe('this copy is changed or handed on, and an import is shared', 'because the copy is changed or handed on'),
  isLoadedAgain: ({ reference, target }, context) =>
    reference.form === 'read' &&
    !otherLoadsOnlyRead(context)(target.path) &&
    unsafe(
      'the module loads this file in another way too, and an import would be shared with that',
      'because the file is loaded again',
    ),
  // Last, since they read the package's other scripts, or start a process.
  isWrittenElsewhere({ target }, { file }) {
    const script = writerOf(file, target);
    return (
      script !== undefined &&
      unsafe(
        `${script} writes this file in the same program, and an import is read once`,
        'because the program writes the file',
      )
    );
  },
  isChangedElsewhere({ reference, target }, { file }) {
    const script = reference.form === 'read' ? changerOf(file, target) : undefined;
    return (
      script !== undefined &&
      unsafe(
        `${script} loads this file too and may change it, and an import is shared`,
        'because the file is loaded again',
      )
    );
  },
  isMocked({ reference }, { file }) {
    const script = reference.form === 'read' ? mockerOf(file) : undefined;
    return (
      script !== undefined &&
      unsafe(
        `${script} mocks \`fs\` for this module, and an import would get the real file`,
        'because a test mocks `fs`',
      )
    );
  },
  isGenerated: ({ target: { path } }, { file }) =>
    path !== undefined &&
    !isInstalled(path) &&
    isIgnoredByGit(file.project, path) &&
    !isIgnoredByGit(file.project, file.path) &&
    unsafe('git ignores the file, so it may be missing when an import needs it', 'because git ignores the file'),
};

/** What TypeScript has against importing a JSON file. */
export function compilerCaveat({ toolchain }: Context, { path }: Target): Caveat | undefined {
  const obstacle = toolchain
    .compilers()
    .map((compiler) => compiler.obstacleToImporting(path))
    .find(Boolean);
  return obstacle === undefined ? undefined : manual(obstacle, `because ${obstacle.replace(/, so .*/, '')}`);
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
  const isManifest = posix.basename(target.spelling ?? '') === 'package.json';
  const facts = {
    doubtsIndexes: hasCompilerOption(context, 'noUncheckedIndexedAccess'),
    freeText: isManifest ? ['name', 'description', 'version'] : ['version'],
  };
  return (
    needsWiderCast(load, context) || fitsAsAnyDid(context.module, reference.node, context.file.jsonOf(target), facts)
  );
}

const startOf = (reference: Loading): Node => (reference.form === 'read' ? reference.reader : reference.node);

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
    const subject = subjectOf(directive);
    if (subject === 'other') return !mayMove;
    if (subject !== 'require') return subject === 'names' || subject === 'types';
    return loadsByLine(module).get(module.lines().lineOf(rangeOf(node).start)) === 1;
  });
}

const loadsByLine = weakMemo((module: AnalysedModule) => {
  const counts = new Map<number, number>();
  for (const line of module.references().map(({ node }) => module.lines().lineOf(rangeOf(node).start)))
    counts.set(line, (counts.get(line) ?? 0) + 1);
  return counts;
});
