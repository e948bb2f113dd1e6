/** A sentence, and the commands that carry it out, each as its words. With an empty list it is not printed. */
export interface Suggestion {
  text: string;
  commands?: string[][];
}

/** What a report can end with. Each is worked out only if the report comes to it. */
export interface NextSteps {
  /** A hook is no place for a migration plan, unless its commit fails. */
  isInHook: boolean;
  /** Whether commands make sense at all, as they do not for standard input. */
  hasFiles: boolean;
  /** The command that starts this tool. */
  own(...args: string[]): string[];
  /** The run that writes the fixes which this one found. */
  fix(): string[];
  /** What this run calls for, in order. Each text goes after "Next," or "Then". */
  followUps(): Suggestion[];
  /** What could be tried besides. */
  offers(): Suggestion[];
}
