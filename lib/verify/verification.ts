// What --verify did, as the JSON report gives it. Paths are relative to the working folder.

export interface VerifyRun {
  tried: string;
  /** How many files had a fix on trial. */
  files: number;
  passed: boolean;
  exitCode: number | null;
  seconds: number;
}

export interface Verification {
  command: string;
  result: 'passed' | 'restored' | 'unproved' | 'interrupted' | 'skipped';
  runs: VerifyRun[];
  /** The files that are left without some of their fixes. */
  restored: string[];
  /** Those of the restored files whose fixes were shown to make the command fail. */
  atFault: string[];
  /** Those of the restored files whose fixes were in no run. */
  untried: string[];
  /** The files whose doubtful fixes did not pass. That is no failure. */
  refused: string[];
  changedMeanwhile: string[];
  /** The checks that were found, and that fail with and without the fixes of errors. */
  failingChecks: string[];
  /** The files that changed or vanished while a check ran. `copy` holds the uncommitted work that one had. */
  changedByChecks: { check: string; path: string; copy?: string }[];
  /** The command failed on files that it had passed on. */
  unreliable: boolean;
  /** The end of what the command printed in the failure that explains the result. */
  output?: string;
}
