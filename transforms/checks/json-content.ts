// An attribute gives plain JSON as data, whatever loader or leniency the import had before.
import { builtinOf } from '../../lib/analysis/builtins';
import { Flow } from '../../lib/analysis/flow';
import type { AnalysedModule } from '../../lib/analysis/module';
import { NamespaceUses } from '../../lib/analysis/namespace-uses';
import type { Context } from '../../lib/engine/transform';
import { isTooLarge } from '../../lib/project/read';
import type { Target } from '../../lib/project/targets';
import type { Reason } from '../../lib/reason';
import { defaultLocalsOf } from '../../lib/syntax/imported-names';
import { isEsmReference, type ModuleReference } from '../../lib/syntax/references';
import { keyOf } from '../../lib/syntax/tree';
import { REASONS } from './reasons';

export function whyNotData({ module, file }: Context, reference: ModuleReference, target: Target): Reason | undefined {
  if (target.path !== undefined && file.jsonOf(target) === undefined && !isTooLarge(target.path))
    return REASONS.invalidJson;
  const isText =
    typeof file.jsonOf(target) !== 'string' && module.text.includes('JSON.parse') && isParsed(module, reference);
  return isText ? REASONS.parsedAsText : undefined;
}

function isParsed(module: AnalysedModule, reference: ModuleReference): boolean {
  let found = false;
  const flow = new Flow<'whole'>(module, (use, value) => {
    if ('onward' in use) use.onward(value);
    found ||= use.kind === 'argument' && builtinOf(module, use.call.callee) === 'JSON.parse';
  });
  if (reference.form === 'require') flow.from(reference.node, 'whole');
  if (!isEsmReference(reference)) return found;

  const { defaultReads, patterns } = new NamespaceUses(module, reference);
  const picked = patterns.flatMap(({ properties }) => properties).filter((property) => keyOf(property) === 'default');
  for (const local of defaultLocalsOf(reference)) flow.into(local, 'whole');
  for (const property of picked) if ('value' in property) flow.into(property.value, 'whole');
  for (const read of defaultReads) flow.from(read, 'whole');
  return found;
}
