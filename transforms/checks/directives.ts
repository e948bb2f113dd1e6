// Where a lint directive belongs once its line has become two.
import type { Comment } from '@babel/types';
import type { AnalysedModule } from '../../lib/analysis/module';
import { type Directive, directivesOn, regionAround } from '../../lib/syntax/comments';
import type { ModuleReference } from '../../lib/syntax/references';
import { type Node, parentOf, rangeOf } from '../../lib/syntax/tree';

/** What the rules that a directive names object to, and so which part of a rewritten line needs it. */
const TOPICS = {
  require: /require|commonjs|prefer-module|no-sync|non-literal-fs|no-unsafe-assignment/i,
  names: /camelcase|naming-?convention|unused-?var|underscore-dangle|^id-|no-shadow|no-redeclare|abbreviations/i,
  import: /import|^n(?:ode)?\//i,
};

/** `types` is TypeScript's, which may be meant for any part. `unknown` is for a mix, or for all rules. */
type Topic = keyof typeof TOPICS | 'types' | 'other' | 'unknown';

function topicOf({ name, rules }: Directive): Topic {
  if (name.startsWith('@ts-')) return 'types';
  const topics = Object.keys(TOPICS) as (keyof typeof TOPICS)[];
  const [first = 'unknown', ...others] = rules.map(
    (rule) => topics.find((topic) => TOPICS[topic].test(rule)) ?? 'other',
  );
  return others.every((other) => other === first) ? first : 'unknown';
}

export function directivesAbout(topic: Topic, module: AnalysedModule, node: Node): Comment[] {
  return directivesOn(module, node).flatMap((directive) => (topicOf(directive) === topic ? directive.comment : []));
}

/** A directive about the `require` is removed, unless the line has another load. One about names moves with them. */
export function directivesFollowLoad(module: AnalysedModule, { node }: ModuleReference): boolean {
  const parent = parentOf(node);
  const mayMove = parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier';
  if (mayMove && isInNamesRegion(module, node)) return false;
  const lineOf = (load: Node): number => module.lines().lineOf(rangeOf(load).start);
  return directivesOn(module, node).every((directive) => {
    const topic = topicOf(directive);
    if (topic === 'other') return !mayMove;
    if (topic !== 'require') return topic === 'names' || topic === 'types';
    return module.references().every((other) => other.node === node || lineOf(other.node) !== lineOf(node));
  });
}

/** A named import becomes two statements. A comment in its braces goes with the names. */
export function directivesFollowNames(module: AnalysedModule, { node, specifier }: ModuleReference): boolean {
  if (isInNamesRegion(module, node)) return false;
  const inBraces = module.commentsIn({ start: rangeOf(node).start, end: rangeOf(specifier.node).start });
  return directivesOn(module, node).every((directive) => {
    const topic = topicOf(directive);
    return topic === 'names' || topic === 'types' || (topic === 'import' && !inBraces.includes(directive.comment));
  });
}

/** Whether a declaration stands where rules about names are switched off, and would leave that stretch if it moved. */
function isInNamesRegion(module: AnalysedModule, node: Node): boolean {
  const region = regionAround(module, node);
  return region !== undefined && (region.rules.length === 0 || region.rules.some((rule) => TOPICS.names.test(rule)));
}
