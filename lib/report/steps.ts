// What a report tells its reader to do.
import type { Step } from '../engine/plan';
import { count } from '../text/wording';
import type { Page } from './page';

/** A sentence, and the commands that carry it out, each as its words. With an empty list it is not printed. */
export interface Suggestion {
  text: string;
  commands?: string[][];
}

/** What a report can end with. Each is worked out only if the report comes to it. */
export interface NextSteps {
  /** A hook is no place for a migration plan, unless its commit fails. */
  isInHook: boolean;
  /** No command would repeat a run on standard input, or one that has lost a flag to npm. */
  givesCommands: boolean;
  /** The command that starts this tool. */
  own(...args: string[]): string[];
  /** The run that writes the fixes which this one found. */
  fix(): string[];
  /** What this run calls for, in order. Each text goes after "Next," or "Then". */
  followUps(): Suggestion[];
  /** What could be tried besides. */
  offers(): Suggestion[];
}

export function listSteps(page: Page, steps: Step[]): void {
  page.gap();
  steps.forEach(({ cause, findings, instructions, commands }, index) => {
    page.prose(`${cause} (${count(findings, 'import')})`, { label: `${index + 1}. ` });
    for (const instruction of instructions) page.prose(instruction, { indent: 5 });
    for (const words of commands) page.command(words, 5);
  });
  page.gap();
}
