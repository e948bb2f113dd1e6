import { uniqueBy } from '../collections';
import type { Finding } from '../finding';
import type { ConfigProblem } from '../project/manifest';
import { type Reason, sentenceOf } from '../reason';
import type { Verdict } from './verdict';

/** A finding with what the reporters need besides. */
export interface DetailedFinding extends Omit<Finding, keyof Verdict | 'message'>, Verdict {}

/** Without duplicates: a finding has a reason once for each package that needs its remedy. */
export const reasonsToSay = ({ reasons }: Verdict): Reason[] =>
  uniqueBy(reasons, ({ code, doubt }) => `${code} ${doubt}`);

export const messageOf = (verdict: Verdict): string =>
  [verdict.problem, ...reasonsToSay(verdict).map(sentenceOf)].join('; ');

/** Only the fields that the library and the JSON report promise, in a fixed order. */
export function publicFinding(finding: DetailedFinding): Finding {
  const { transform, line, column, endLine, endColumn, severity, fix, applied } = finding;
  const reasons = reasonsToSay(finding).map((reason) => ({
    code: reason.code,
    kind: reason.kind,
    message: sentenceOf(reason),
  }));
  return { transform, message: messageOf(finding), line, column, endLine, endColumn, severity, fix, applied, reasons };
}

/** Why a file could not be handled. */
export interface Failure {
  cause: string;
  line?: number;
  column?: number;
}

export interface ReportedFinding extends DetailedFinding {
  /** A run with these settings applies the fix, whether or not this one wrote it. */
  isFixable: boolean;
  /** It is a fix of working code, in a check that fails only for errors. */
  isOptional: boolean;
}

/** What a run has to say of one file. */
export interface FileReport {
  /** Relative to the working folder, with forward slashes. */
  path: string;
  /** It was rewritten or, in a run that writes nothing, would be. */
  changed: boolean;
  failure?: Failure;
  findings: ReportedFinding[];
}

/** What became of one file's bytes. Plain data, so that it can come back from another process. */
export interface Outcome {
  findings: DetailedFinding[];
  /** The new content, if it differs. */
  bytes?: Buffer;
  failure?: Failure;
  /** A malformed config that the findings depend on. */
  problem?: ConfigProblem;
}
