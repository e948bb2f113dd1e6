// Mentions of a JSON file, in the text that is being migrated or in the rest of its package.
import { groupBy } from '../../lib/collections';
import { fileNameOf, mentionedIn } from '../../lib/engine/evidence';
import type { Context } from '../../lib/engine/transform';
import { weakMemo } from '../../lib/memo';
import { findMentions, type Mention, nameIn } from '../../lib/project/find-mentions';
import type { Target } from '../../lib/project/targets';
import type { ModuleReference } from '../../lib/syntax/references';
import { type Node, rangeOf } from '../../lib/syntax/tree';

/** The path of a file that mocks the target, or that names it other than to load it. */
export function whoMentions(context: Context, target: Target, kind: 'mock' | 'other'): string | undefined {
  const name = nameIn(fileNameOf(target));
  const own = [name, name.replace(/\.json$/, '')].flatMap((each) => ownMentions(context).get(each) ?? []);
  return own.some((mention) => mention.kind === kind) ? context.file.path : mentionedIn(context.file, target, kind);
}

/** By name. The parser knows loads that a search of the text does not, such as one with its path in a constant. */
const ownMentions = weakMemo(({ module, file }: Context) => {
  const declarationFor = (node: Node): Node => {
    const binding = module.scopes.bindingOf(node);
    return binding?.references.length === 1 && !binding.isVisibleOutside ? binding.declaration : node;
  };
  const paths = module.references().map(({ specifier }) => rangeOf(declarationFor(specifier.node)));
  const isOfLoad = ({ kind, offset }: Mention): boolean =>
    kind === 'load' || (kind === 'other' && paths.some(({ start, end }) => start <= offset && offset < end));
  const mentions = findMentions(file.path, module.text).filter((mention) => !isOfLoad(mention));
  return groupBy(mentions, ({ text }) => nameIn(text));
});

/** The module's own loads of a JSON file. */
export const ownLoadsOf = (context: Context, { path }: Target): ModuleReference[] =>
  (path !== undefined && loadsByFile(context).get(path)) || [];

const loadsByFile = weakMemo(({ module, file }: Context) => {
  const loads = module.references().filter(({ isTypeOnly, specifier }) => !isTypeOnly && !specifier.isComputed);
  return groupBy(loads, ({ specifier }) => file.resolveJson(specifier.text, 'require')?.path);
});
