// What a specifier means to the tools of its file.
import type { Context } from '../../lib/engine/transform';
import { isTypeChecked } from '../../lib/engine/type-checking';
import type { Target } from '../../lib/project/targets';
import type { Reason } from '../../lib/reason';
import type { ModuleReference } from '../../lib/syntax/references';
import { isLoadedByHost, hasJsonLoader } from '../../lib/tools/loading';
import { hasTool } from '../../lib/tools/scope';
import { mayForbidJsonExtension } from '../../lib/tools/settings/eslint';
import type { ToolUse } from '../../lib/tools/tool';
import { withWrapped } from '../../lib/tools/use';
import { REASONS } from './reasons';

/** Node's conditions are on its command line. A bundler or a test runner may be set up with any. */
export function isJsonForEveryTool({ source }: Context, { scriptUnder = [] }: Target): boolean {
  const conditions = scriptUnder.filter((condition) => !condition.startsWith('types') && condition !== 'require');
  const mayUseOne = ({ kind, tool, args, command }: ToolUse): boolean =>
    kind === 'bundler' ||
    kind === 'test-runner' ||
    conditions.some(
      (each) =>
        each === tool.package ||
        args.all('C', 'conditions').includes(each) ||
        command?.env.NODE_OPTIONS?.includes(each),
    );
  return conditions.length === 0 || !hasTool(source, mayUseOne);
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
  if (!addsExtension || !hasTool(source, (use) => mayForbidJsonExtension(source, use))) return { specifier: full };

  const isLoadedOnlyByTools = !isLoadedByHost(source) && hasJsonLoader(source);
  const worksOnNode = reference.form === 'require' && !reference.isBare;
  // Code that fails gets the extension, whatever the linter says.
  if (!isLoadedOnlyByTools && !worksOnNode) return { specifier: full };

  const needsExtension = (use: ToolUse): boolean =>
    !['transpiler', 'compiler'].includes(use.kind) &&
    !withWrapped(use, source).some(({ tool }) => tool.addsJsonExtension?.(source, path));
  const isFoundWithout = isLoadedOnlyByTools && !isTypeChecked(context) && !hasJsonLoader(source, needsExtension);
  return isFoundWithout ? { specifier: written } : { specifier: full, reason: REASONS.lintExtension };
}
