import type { Change } from './change';
import type { Reader } from './readers';
import type { Subject } from './subject';

/** Some fixes. One is among them if it fits every field that is given. */
export interface Fixes {
  /** As the manual names them. */
  name: string;
  form?: Change['form'];
  from?: readonly Change['from'][];
  type?: string;
}

export interface Case {
  subject: Subject;
  change: Change;
  /** The tool that the limit names, if it names one. */
  reader: Reader | undefined;
  readers: readonly Reader[];
}

/** Something that a tool or a setting cannot take. */
export interface Limit {
  /** As the manual names it, with its versions or its setting. */
  title: string;
  /** The tool that has it. `*` is any. */
  tool?: string;
  /** For a limit that no package has: where it comes from. */
  source?: 'tsconfig' | 'package.json' | 'MDX' | 'webpack config';
  versions?: string;
  /** A dependency of the tool whose version lifts the limit. */
  unless?: { route: readonly string[]; versions: string };
  /** Only for a script that the tool puts into a bundle. */
  inBundle?: boolean;
  /** For a limit that has to read a config. A text that it gives stands for the `…` in `problem`. */
  when?(facts: Case): boolean | string | undefined;
  /** Follows the tool's name and version, if there is a tool. */
  problem: string;
  remedy: string;
  /** The fixes that it makes unsafe. */
  blocks?: Fixes;
  /** It never stands in the way of a repair, as with a checker. */
  isMild?: boolean;
  /** Whether the code fails is not known either, so its finding is a note. */
  isUndecided?: boolean;
  /** The fixes after which it is worth saying, though it did not block them. */
  advises?: Fixes;
}

export function covers(fixes: Fixes | undefined, { form, from, type }: Change): boolean {
  if (!fixes) return false;
  return (fixes.form ?? form) === form && (fixes.type ?? type) === type && (fixes.from?.includes(from) ?? true);
}

const ADDING = ['prefix', 'default', 'keys', 'require', 'run-time'] as const;

export const ALL: Fixes = { name: 'all' };
export const STATIC: Fixes = { name: 'static', form: 'static' };
export const DYNAMIC: Fixes = { name: '`import()`', form: 'dynamic' };
export const SWAPS: Fixes = { name: '`assert`', from: ['assert'] };
export const ADDED: Fixes = { name: 'new attributes', from: ADDING };
export const ADDED_STATIC: Fixes = { name: 'new static attributes', form: 'static', from: ADDING };
export const ADDED_CSS: Fixes = { name: 'new CSS imports', type: 'css', from: ADDING };
export const NEW_DEFAULTS: Fixes = { name: 'new default imports', from: ['keys', 'require', 'run-time'] };
export const NAMED: Fixes = { name: 'named imports', form: 'static', from: ['keys'] };
export const REQUIRES: Fixes = { name: '`require`, `fs`', from: ['require', 'run-time'] };
export const RUN_TIME: Fixes = { name: '`createRequire`, `fs`', from: ['run-time'] };
