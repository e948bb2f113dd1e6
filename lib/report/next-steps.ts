// The commands that a report can end with.

/** Each command is a list of words, and is worked out only if the report comes to it. */
export interface NextSteps {
  /** A hook is no place for a migration plan, unless its commit fails. */
  isInHook: boolean;
  /** If there is nothing to change, a person who asked for a migration may still be stuck. */
  offersDoctor: boolean;
  /** Whether commands make sense at all, as they do not for standard input. */
  hasFiles: boolean;
  own(...args: string[]): string[];
  /** The run that writes the fixes which this one found. */
  fix(): string[];
  /** Stages the files whose working copies are right already. */
  stage(): string[][];
  /**
   * Shows the fixes that could only change behaviour, with their number. No fix that a tool cannot take is among them.
   */
  unsafe(): { count: number; command: string[] } | undefined;
  /** For the tools that cannot take a fix which was written, because it fixed an error. */
  upgrade(): string[][];
  format(): string[][];
  /** The project's own checks, after working code was rewritten and they did not judge it. */
  check(): string[][];
  /** Migrates the modules that have to move with those that were fixed. */
  migrateRest(): string[] | undefined;
}
