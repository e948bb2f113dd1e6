// What a specifier means to the readers of its file.
import type { Context } from '../../lib/engine/transform';
import { isTypeChecked } from '../../lib/engine/type-checking';
import type { Target } from '../../lib/project/targets';
import { isLoadedByHost, isReadBy, type Reader, readersOf } from '../../lib/readers/readers';
import type { Reason } from '../../lib/reason';
import type { ModuleReference } from '../../lib/syntax/references';
import type { ToolRun } from '../../lib/old-tools/core/tool';
import { REASONS } from './reasons';

/** Node's conditions are on its command line. A bundler or a test runner may be set up with any. */
export function isJsonForEveryReader({ source }: Context, { scriptUnder = [] }: Target): boolean {
  const conditions = scriptUnder.filter((condition) => !condition.startsWith('types') && condition !== 'require');
  const mayUseOne = (run: ToolRun): boolean =>
    run.bundles() ||
    run.stage === 'test' ||
    conditions.some(
      (each) =>
        each === run.tool.package ||
        run.args.all('C', 'conditions').includes(each) ||
        run.env.NODE_OPTIONS?.includes(each),
    );
  return conditions.length === 0 || !isReadBy(source, mayUseOne);
}

/** The full specifier, unless a lint rule may forbid the extension that this adds. */
export function specifierToWrite(
  context: Context,
  reference: ModuleReference,
  { path, specifier: full = reference.specifier.text }: Target,
): { specifier: string; reason?: Reason } {
  const { source } = context;
  const written = reference.specifier.text;
  const addsExtension = path !== undefined && full !== written && !written.endsWith('.json') && !written.includes('!');
  if (!addsExtension || !isReadBy(source, (run) => run.tool.imports?.forbidsJsonExtension?.(source, run)))
    return { specifier: full };

  const isBundlersAlone = !isLoadedByHost(source) && readersOf(source).some((reader) => reader.loadsJson());
  const worksOnNode = reference.form === 'require' && !reference.isBare;
  // A running program outranks a green linter.
  if (!isBundlersAlone && !worksOnNode) return { specifier: full };

  const needsExtension = (reader: Reader): boolean =>
    reader.loadsJson() &&
    (reader.run.bundles() || reader.run.stage !== 'build') &&
    !reader.tools().some(({ tool }) => tool.imports?.addsJsonExtension?.(source, path));
  const isFoundWithout = isBundlersAlone && !readersOf(source).some(needsExtension) && !isTypeChecked(context);
  return isFoundWithout ? { specifier: written } : { specifier: full, reason: REASONS.lintExtension };
}
