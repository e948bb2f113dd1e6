import type { AnalysedModule } from '../analysis/module';
import type { Finding, Settings } from '../finding';
import type { ModuleKind } from './module-kind';
import type { ProjectFile } from '../project/project';
import type { Draft } from '../rewrite/draft';
import type { Change } from '../toolchain/change';
import type { Toolchain } from '../toolchain/toolchain';
import type { Edit } from '../text/edits';
import type { Range } from '../text/scan';
import type { Node } from '../syntax/tree';

/** A migration. It looks and proposes; it does no I/O, and changes nothing itself. */
export interface Transform {
  name: string;
  description: string;
  find(context: Context): Proposal[];
  /** Its fixes can leave something that another transform then finds. */
  leavesWork?: boolean;
  /** For an example or a template that does not parse: the safe edits that need no parser. */
  findInSnippet?(text: string): { problem: string; edit: Edit }[];
}

export interface Context {
  module: AnalysedModule;
  file: ProjectFile;
  toolchain: Toolchain;
  kind(): ModuleKind;
}

/** A finding, before the toolchain and the settings have had their say. */
export interface Proposal {
  at: Node | Range;
  /** As it is where Node or a browser loads the file. The toolchain can make a note of an error. */
  severity: Finding['severity'];
  problem: string;
  /** Without one, the fix is safe. */
  caveat?: Caveat;
  /** What the fix asks of the toolchain, if anything. */
  change?: Change;
  /** The code that the fix could rid of a type error, where that is more than `at`. */
  mends?: readonly Node[];
  rewrite?: (draft: Draft) => void;
  /** Said once in a run that applied the fix. */
  advice?: string;
}

/** Why a fix is not applied by default. */
export interface Caveat {
  fix: 'unsafe' | 'none';
  why: string;
  /** Follows a count of the notes that have this caveat: "3 JSON loads stay" "in CommonJS files". */
  tally?: string;
}

export const unsafe = (why: string, tally?: string): Caveat => ({ fix: 'unsafe', why, tally });

export const manual = (why: string, tally?: string): Caveat => ({ fix: 'none', why, tally });

/** One condition of a fix. It gives the reason to hold the fix back, if there is one. */
export type Check<Subject> = (subject: Subject, context: Context) => Caveat | false | undefined;

/** The first reason that a list of checks finds. The later ones, which may be costly, are then not asked. */
export function firstCaveat<Subject>(
  checks: Record<string, Check<Subject>>,
  subject: Subject,
  context: Context,
): Caveat | undefined {
  for (const check of Object.values(checks)) {
    const caveat = check(subject, context);
    if (caveat) return caveat;
  }
  return undefined;
}

/** The transforms that the settings ask for, in their own order. Throws on a name that is not one of them. */
export function selectTransforms(all: readonly Transform[], { only = [], skip = [] }: Settings): Transform[] {
  const names = all.map(({ name }) => name);
  const unknown = [...only, ...skip].find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new TypeError(`unknown transform "${unknown}"; the transforms are ${names.join(', ')}`);
  return all.filter(({ name }) => (only.length === 0 || only.includes(name)) && !skip.includes(name));
}
