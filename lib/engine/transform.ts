import type { AnalysedModule } from '../analysis/module';
import type { Finding, Settings } from '../finding';
import type { ProjectFile } from '../project/project';
import type { DocumentedReason, Reason } from '../reason';
import type { Editor } from '../rewrite/editor';
import type { Node } from '../syntax/tree';
import type { Edit } from '../text/edits';
import type { Range } from '../text/scan';
import type { Fix } from '../tools/fix';
import type { SourceFile } from '../tools/source-file';
import type { ModuleKind } from './module-kind';

/** A migration. It looks and proposes; it does no I/O, and changes nothing itself. */
export interface Transform {
  name: string;
  description: string;
  /** What it does, in the few words that follow a fixed file's name. */
  summary: string;
  example: { before: string; after: string };
  /** The reasons that its own checks give. */
  reasons: readonly DocumentedReason[];
  find(context: Context): Proposal[];
  /** For an example or a template that does not parse: the safe edits that need no parser. */
  findInSnippet?(text: string): { problem: string; edit: Edit }[];
}

export interface Context {
  module: AnalysedModule;
  file: ProjectFile;
  /** The script, as the project's tools see it. */
  source: SourceFile;
  kind(): ModuleKind;
  /** Nothing will be rewritten. */
  isCheck?: boolean;
}

/** One way to write a fix. */
export interface Alternative {
  /** What it asks of the tools, if anything. */
  fix?: Fix;
  rewrite?: (editor: Editor) => void;
  /** What it does, where that is not the transform's `summary`. */
  summary?: string;
}

/** A finding, before it is judged against the project's tools and the settings. */
export interface Proposal extends Alternative {
  at: Node | Range;
  /** As it is where Node or a browser loads the file. A tool that handles the code makes a note of an error. */
  severity: Finding['severity'];
  problem: string;
  /** What is said instead where an error turns out to be a note. */
  problemIfWorking?: string;
  /** If it is an error, the build stops at it, before Node or a browser could. */
  stopsBuild?: boolean;
  /** With none, the fix is safe as far as the code goes. */
  reasons?: readonly (Reason | false | undefined)[];
  /** For code that fails and cannot get the fix: another way to make it work, with what to say of it. */
  workaround?: () => (Alternative & { warning: Reason }) | undefined;
  /** Others that mean the same, to be tried in this order where a tool cannot take the first. */
  alternatives?: () => Alternative[];
  /** The code that the fix could rid of a type error, where that is more than `at`. */
  silences?: readonly Node[];
}

/** The transforms that the settings ask for, in their own order. Throws on a name that is not one of them. */
export function selectTransforms(all: readonly Transform[], { only = [], skip = [] }: Settings): Transform[] {
  const names = all.map(({ name }) => name);
  const unknown = [...only, ...skip].find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new TypeError(`unknown transform "${unknown}"; the transforms are ${names.join(', ')}`);
  return all.filter(({ name }) => (only.length === 0 || only.includes(name)) && !skip.includes(name));
}
