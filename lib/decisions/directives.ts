import type { Comment } from '@babel/types';
import { type Directive, directivesOn, regionAround } from '../syntax/comments';
import type { ParsedModule } from '../syntax/module';
import type { Node } from '../syntax/tree';
import { type Caveat, type Context, type Proposal, unsafe } from './transform';
import { isTypeChecked } from './type-checking';

/** What the rules that a directive names object to, and so which part of a rewritten line needs it. */
const SUBJECTS = {
  require: /require|commonjs|prefer-module|no-sync|non-literal-fs|no-unsafe-assignment/i,
  names: /camelcase|naming-?convention|unused-?var|underscore-dangle|^id-|no-shadow|no-redeclare|abbreviations/i,
  import: /import|^n(?:ode)?\//i,
};

/** `types` is TypeScript's, which may be meant for any part. `unknown` is for a mix, or for all rules. */
export type Subject = keyof typeof SUBJECTS | 'types' | 'other' | 'unknown';

export const STRANDED: Caveat = unsafe(
  'a comment silences a checker on this line, and it is not clear which of the new lines would need it',
  'under a comment that silences a checker',
);

const EXPECTED = unsafe(
  'the fix may remove the error that `@ts-expect-error` expects, and that comment then has to go',
  'under `@ts-expect-error`',
);

export function subjectOf({ name, rules }: Directive): Subject {
  if (name.startsWith('@ts-')) return 'types';
  const subjects = Object.keys(SUBJECTS) as (keyof typeof SUBJECTS)[];
  const [first = 'unknown', ...others] = rules.map(
    (rule) => subjects.find((subject) => SUBJECTS[subject].test(rule)) ?? 'other',
  );
  return others.every((other) => other === first) ? first : 'unknown';
}

/** Whether a declaration stands where rules about names are switched off, and would leave that stretch if it moved. */
export function isInNamesRegion(module: ParsedModule, node: Node): boolean {
  const region = regionAround(module, node);
  return region !== undefined && (region.rules.length === 0 || region.rules.some((rule) => SUBJECTS.names.test(rule)));
}

export function directivesAbout(subject: Subject, module: ParsedModule, node: Node): Comment[] {
  return directivesOn(module, node).flatMap((directive) => (subjectOf(directive) === subject ? directive.comment : []));
}

/** The directives that excuse a `require` or a read, and that have no more to excuse once it is an import. */
export const requireDirectivesOn = (module: ParsedModule, load: Node): Comment[] =>
  directivesAbout('require', module, load);

/** TypeScript reports an `@ts-expect-error` that has nothing to expect, so no fix under one is safe. */
export function withExpectedErrors(proposal: Proposal, context: Context): Proposal {
  const { module } = context;
  if (proposal.caveat) return proposal;
  const directives = [proposal.at, ...(proposal.mends ?? [])].flatMap((code) => directivesOn(module, code));
  const isExpected = directives.some(({ name }) => name === '@ts-expect-error') && isTypeChecked(context);
  if (!isExpected) return proposal;
  // Whoever silenced the error on a plain import has a tool that loads it.
  const isPlain = proposal.change?.from === 'default' || proposal.change?.from === 'keys';
  return { ...proposal, severity: isPlain ? 'note' : proposal.severity, caveat: EXPECTED };
}
