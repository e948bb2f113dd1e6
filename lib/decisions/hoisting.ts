import { posix } from 'node:path';
import { memo, once } from '../memo';
import type { Target } from '../project/resolve';
import type { Loading } from '../rewrite/to-import';
import { type Timing, timingOf } from '../syntax/control-flow';
import { JsonUses } from '../syntax/json-uses';
import type { ParsedModule } from '../syntax/module';
import { keyOf, memberOn, type Node, parentOf, rangeOf } from '../syntax/tree';
import { type Caveat, type Context, manual, unsafe } from './transform';
import { IN_COMMONJS } from './json-modules';

const GUARDED = manual('inside `try` a missing file is caught, while an import would stop the module', 'inside `try`');
const RELOADED = manual('this module uses `require.cache`, and an import cannot be reloaded', 'beside `require.cache`');
const UNREACHABLE = manual('no specifier gives `import` the same file', 'because `import` cannot reach the file');
const LATER = unsafe('an import would load the file at start-up, and always', 'inside a function or a branch');
const IMPORT_EQUALS = unsafe(
  'a default import has no named types, and no `require` to fall back on',
  'as `import = require()`',
);
const MISSING = unsafe(
  'the file is not there, so the path may be meant for the build output',
  'because the file is not there',
);
const NOT_JSON = unsafe(
  'the file is not valid JSON as it stands, so a hook or a build step may be at work',
  'because the file is not valid JSON',
);
const ESCAPED = unsafe(
  'its name has to be percent-encoded, which bundlers and Bun do not decode',
  'because of `#`, `?` or `%` in the name',
);
const MENTIONED = unsafe(
  'the module names this file again, and an import is shared and read once',
  'because the file is named again',
);
const SHARED = unsafe(
  'this copy is changed or handed on, and an import is shared',
  'because the copy is changed or handed on',
);
const TYPED = unsafe("its type would change from `any` to the file's own", 'because the type would change');

/** What keeps any `require` or read from becoming a static import, whatever it loads. */
export function placeCaveat({ kind }: Context, reference: Loading): Caveat | undefined {
  if (kind() === 'commonjs') return IN_COMMONJS;
  const timings: Timing[] = [
    timingOf(reference.node),
    reference.form === 'read' ? timingOf(reference.read.call) : 'load',
  ];
  if (timings.includes('guarded')) return GUARDED;
  return timings.includes('later') ? LATER : undefined;
}

/** What TypeScript has against importing a JSON file. */
export function compilerCaveat({ toolchain }: Context, { path }: Target): Caveat | undefined {
  const obstacle = toolchain
    .compilers()
    .map((compiler) => compiler.obstacleToImporting(path))
    .find(Boolean);
  return obstacle === undefined ? undefined : manual(obstacle, `because ${obstacle.replace(/, so .*/, '')}`);
}

/** Judges whether a `require` or a read of JSON can become a static import that behaves the same. */
export function jsonHoistingJudge(context: Context): (reference: Loading, target: Target) => Caveat | undefined {
  const { module, file } = context;
  const mentions = once(() => mentionsByName(module));
  const mentionsOf = (name: string): Node[] => mentions().get(name) ?? [];
  const specifiers = once(
    () => new Set(module.references().flatMap((each) => (each.form === 'read' ? [] : each.specifier.node))),
  );
  // Many commands name the user's package.json besides their own, so for `require` a mention alone is not enough.
  const firstPossibleWrite = memo((name: string) => {
    const others = mentionsOf(name).filter((node) => !specifiers().has(node));
    return others.length > 0 && mayWriteFiles()
      ? others.reduce((first, node) => Math.min(first, rangeOf(node).start), Infinity)
      : Infinity;
  });
  const mayWriteFiles = once(() =>
    /(?:write|copy|output)(?:File|Json)|rename|exec(?:File)?Sync|spawn/i.test(module.text),
  );
  const reloads = once(() => usesRequireCache(module));

  return (reference, target) => {
    const place = placeCaveat(context, reference);
    if (place?.fix === 'none') return place;
    if (reloads() && reference.form === 'require') return RELOADED;
    const obstacle = target.spelling === undefined ? UNREACHABLE : compilerCaveat(context, target);
    if (obstacle ?? place) return obstacle ?? place;
    if (reference.form === 'import-equals') return IMPORT_EQUALS;
    if (target.path === undefined && !(reference.form === 'require' && reference.isBare)) return MISSING;
    if (target.spelling?.includes('%')) return ESCAPED;
    if (target.path !== undefined && file.jsonOf(target) === undefined) return NOT_JSON;

    const name = posix.basename(target.spelling ?? '');
    const isRead = reference.form === 'read';
    const isMentioned = isRead
      ? mentionsOf(name).length > 1 || isPathShared(module, reference.read.pathArgument)
      : firstPossibleWrite(name) < rangeOf(reference.node).start;
    if (isMentioned) return MENTIONED;
    const isTyped =
      module.surroundings.language !== 'js' || context.toolchain.compilers().some(({ checksJs }) => checksJs);
    if (!isRead && !isTyped) return undefined;
    const uses = new JsonUses(module, reference.node, file.jsonOf(target) ?? {});
    if (isRead && !uses.isPrivate) return SHARED;
    return isTyped && !uses.readsKnownKeys ? TYPED : undefined;
  };
}

/** The strings that name each JSON file, by that file's name. */
function mentionsByName({ jsonMentions }: ParsedModule): Map<string, Node[]> {
  const mentions = new Map<string, Node[]>();
  for (const { node, text } of jsonMentions()) {
    const name = posix.basename(text);
    const whole = node.type === 'TemplateElement' ? parentOf(node) : node;
    if (!mentions.get(name)?.push(whole)) mentions.set(name, [whole]);
  }
  return mentions;
}

/** Whether the path reaches the read through a variable that other code can use too, to write the file perhaps. */
function isPathShared(module: ParsedModule, path: Node): boolean {
  const { scopes } = module;
  const constant = scopes.constantValueOf(path);
  const binding = scopes.bindingOf(path);
  if (!constant || !binding) {
    const parts = 'arguments' in path ? path.arguments : [];
    return parts.some((part) => isPathShared(module, part));
  }
  const namesFile = module.textOf(constant).includes('.json');
  return (namesFile && (binding.isVisibleOutside || binding.references.length > 1)) || isPathShared(module, constant);
}

function usesRequireCache(module: ParsedModule): boolean {
  const { scopes } = module;
  const bindings = new Set(
    module.references().map((each) => (each.form === 'require' ? scopes.bindingOf(each.node.callee) : undefined)),
  );
  const uses = [
    ...scopes.globalReferences('require'),
    ...[...bindings].flatMap((binding) => binding?.references ?? []),
  ];
  return uses.some((use) => keyOf(memberOn(use) ?? use) === 'cache');
}
