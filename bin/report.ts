import type { DetailedFinding } from '../lib/engine/findings';
import { displayPath } from '../lib/project/paths';
import type { Failure, Outcome } from './outcome';

export interface FileReport {
  /** Relative to the working folder, with forward slashes. */
  path: string;
  /** It was rewritten or, in a run that writes nothing, would be. */
  changed: boolean;
  failure?: Failure;
  findings: ReportedFinding[];
}

export interface ReportedFinding extends DetailedFinding {
  /** A run with these settings applies the fix, whether or not this one wrote it. */
  isFixable: boolean;
}

export interface Summary {
  files: number;
  changed: number;
  failed: number;
  applied: number;
  /** These two count the findings that were not applied. */
  errors: number;
  notes: number;
}

export interface VerifyRun {
  tried: string;
  /** How many files had a fix on trial. */
  files: number;
  passed: boolean;
  exitCode: number | null;
  seconds: number;
}

/** What `--verify` did. Paths are as in a FileReport. */
export interface Verification {
  command: string;
  result: 'passed' | 'restored' | 'unproved' | 'interrupted' | 'skipped';
  runs: VerifyRun[];
  restored: string[];
  /** Those of the restored files that the search narrowed a failure down to. */
  atFault: string[];
  changedMeanwhile: string[];
  /** The end of what the command printed in the failure that explains the result. */
  output?: string;
}

/** What a run found and did. */
export class Report {
  checked = 0;
  /** Sentences about the run as a whole. */
  readonly notices: string[] = [];
  /** If there is nothing to change, the reader may still be stuck. */
  offersDoctor = false;
  verification?: Verification;
  private readonly byPath = new Map<string, FileReport>();

  /** `mode` is the flag that keeps the run from writing, if there is one. */
  constructor(
    readonly mode: 'write' | 'check' | 'diff' | 'staged',
    readonly isVerbose: boolean,
  ) {}

  add(absolutePath: string, { findings, problem, bytes, failure }: Outcome): void {
    if (problem) this.add(problem.path, { findings: [], failure: { cause: problem.cause } });
    if (findings.length === 0 && !failure) return;
    const isWritten = this.mode === 'write' && !failure;
    const path = displayPath(absolutePath);
    this.byPath.set(path, {
      path,
      changed: bytes !== undefined && !failure,
      failure,
      findings: findings.map((finding) => ({
        ...finding,
        isFixable: finding.applied,
        applied: finding.applied && isWritten,
      })),
    });
  }

  /** For fixes that were reported as written, and are not in the file after all. */
  takeBack(absolutePath: string, isUndone: (finding: ReportedFinding) => boolean, failure?: Failure): void {
    const file = this.byPath.get(displayPath(absolutePath));
    if (!file) return;
    for (const finding of file.findings) finding.applied &&= !isUndone(finding);
    Object.assign(file, { changed: file.findings.some(({ applied }) => applied), failure });
  }

  /** The files that have something to say, sorted the same way on every machine. */
  files(): FileReport[] {
    return [...this.byPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** Notes that stay are only counted, so that healthy code gets a quiet check. */
  isListed({ severity, isFixable }: ReportedFinding): boolean {
    return severity === 'error' || isFixable || this.isVerbose;
  }

  /** The limits that a finding met, each once, and then what a rewrite calls for. */
  advice(findings = this.files().flatMap((file) => file.findings)): string[] {
    const afterRewrites = findings.flatMap(({ applied, advice }) => (applied ? advice : []));
    return [...new Set([...findings.flatMap(limitsOf), ...afterRewrites])];
  }

  summary(): Summary {
    const files = [...this.byPath.values()];
    const findings = files.flatMap((file) => file.findings);
    const left = findings.filter(({ applied }) => !applied);
    const errors = left.filter(({ severity }) => severity === 'error').length;
    return {
      files: this.checked,
      changed: files.filter(({ changed }) => changed).length,
      failed: files.filter(({ failure }) => failure).length,
      applied: findings.length - left.length,
      errors,
      notes: left.length - errors,
    };
  }

  exitCode(): 0 | 1 | 2 {
    const { failed, errors, changed } = this.summary();
    if (failed > 0) return 2;
    const isRejected = this.verification?.result === 'restored' || this.verification?.result === 'unproved';
    return errors > 0 || isRejected || (this.mode !== 'write' && changed > 0) ? 1 : 0;
  }
}

const OFFER = ': use --unsafe';

/** `--unsafe` is no remedy once it has been used, or where another limit would break the build. */
function limitsOf({ limits, isFixable }: ReportedFinding): string[] {
  const isOpen = !isFixable && limits.every((limit) => limit.includes(OFFER));
  return limits.map((limit) => (isOpen || !limit.includes(OFFER) ? limit : `${limit.split(OFFER)[0]}.`));
}

/** `path:line:column`, as far as those are known. */
export function placeOf(path: string, { line, column }: { line?: number; column?: number }): string {
  return line === undefined ? path : `${path}:${line}:${column}`;
}
