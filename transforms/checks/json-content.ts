// An attribute gives plain JSON as data, whatever loader or leniency the import had before.
import { builtinOf } from '../../lib/analysis/builtins';
import { flowOf, throughChoices } from '../../lib/analysis/flow';
import type { AnalysedModule } from '../../lib/analysis/module';
import { namespaceUsesOf } from '../../lib/analysis/namespace-uses';
import type { Context } from '../../lib/engine/transform';
import { isTooLarge } from '../../lib/project/read';
import type { Target } from '../../lib/project/targets';
import type { Reason } from '../../lib/reason';
import { defaultLocalsOf } from '../../lib/syntax/imported-names';
import { isEsmReference, type ModuleReference } from '../../lib/syntax/references';
import { isCall, keyOf, type Node, parentOf } from '../../lib/syntax/tree';
import { REASONS } from './reasons';

export function whyNotData({ module, file }: Context, reference: ModuleReference, target: Target): Reason | undefined {
  if (target.path !== undefined && file.jsonOf(target) === undefined && !isTooLarge(target.path))
    return REASONS.invalidJson;
  const isText =
    typeof file.jsonOf(target) !== 'string' && module.text.includes('JSON.parse') && isParsed(module, reference);
  return isText ? REASONS.parsedAsText : undefined;
}

function isParsed(module: AnalysedModule, reference: ModuleReference): boolean {
  return flowOf(module, holdersOf(module, reference), throughChoices).uses.some((use) => {
    const call = parentOf(use);
    return isCall(call) && builtinOf(module, call.callee) === 'JSON.parse';
  });
}

/** The expressions and variables that get the file's content. */
function holdersOf(module: AnalysedModule, reference: ModuleReference): Node[] {
  if (!isEsmReference(reference)) return reference.form === 'require' ? [reference.node] : [];
  const { defaultReads, patterns } = namespaceUsesOf(module, reference);
  const picked = patterns
    .flatMap(({ properties }) => properties)
    .flatMap((property) => ('value' in property && keyOf(property) === 'default' ? property.value : []));
  return [...defaultLocalsOf(reference), ...picked, ...defaultReads];
}
