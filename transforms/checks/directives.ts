import type { Comment } from '@babel/types';
import { type Directive, directivesOn, regionAround } from '../../lib/syntax/comments';
import type { ParsedModule } from '../../lib/syntax/module';
import type { Node } from '../../lib/syntax/tree';

/** What the rules that a directive names object to, and so which part of a rewritten line needs it. */
const TOPICS = {
  require: /require|commonjs|prefer-module|no-sync|non-literal-fs|no-unsafe-assignment/i,
  names: /camelcase|naming-?convention|unused-?var|underscore-dangle|^id-|no-shadow|no-redeclare|abbreviations/i,
  import: /import|^n(?:ode)?\//i,
};

/** `types` is TypeScript's, which may be meant for any part. `unknown` is for a mix, or for all rules. */
export type Topic = keyof typeof TOPICS | 'types' | 'other' | 'unknown';

export function topicOf({ name, rules }: Directive): Topic {
  if (name.startsWith('@ts-')) return 'types';
  const topics = Object.keys(TOPICS) as (keyof typeof TOPICS)[];
  const [first = 'unknown', ...others] = rules.map(
    (rule) => topics.find((topic) => TOPICS[topic].test(rule)) ?? 'other',
  );
  return others.every((other) => other === first) ? first : 'unknown';
}

/** Whether a declaration stands where rules about names are switched off, and would leave that stretch if it moved. */
export function isInNamesRegion(module: ParsedModule, node: Node): boolean {
  const region = regionAround(module, node);
  return region !== undefined && (region.rules.length === 0 || region.rules.some((rule) => TOPICS.names.test(rule)));
}

export function directivesAbout(topic: Topic, module: ParsedModule, node: Node): Comment[] {
  return directivesOn(module, node).flatMap((directive) => (topicOf(directive) === topic ? directive.comment : []));
}

/** The lint directives that allow a `require` or a read. An import needs none of them. */
export const requireDirectivesOn = (module: ParsedModule, load: Node): Comment[] =>
  directivesAbout('require', module, load);
