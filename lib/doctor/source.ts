import { type FileReport, messageOf, type ReportedFinding } from '../engine/findings';
import { isDeclaration } from '../project/paths';
import type { Place, FailedStage } from './scope';

export interface FailingImport extends Place {
  fix: 'safe' | 'unsafe' | 'none';
  fails: FailedStage;
  /** What to do, where a run holds the fix back or has none. */
  remedy?: string;
}

export interface SourceState {
  files: number;
  /**
   * The findings that a run would fix, those that it would hold back without --unsafe, and those that it has no fix
   * for.
   */
  wouldFix: number;
  heldBack: number;
  left: number;
  /** The findings that fail on Node 22, in a browser or in the build. */
  failing: FailingImport[];
  /** The files that could not be read or parsed. */
  unchecked: Place[];
}

export function stateOf(reports: FileReport[], files: number): SourceState {
  const findings = reports.flatMap(({ path, findings }) => findings.map((finding) => ({ ...finding, path })));
  const staying = findings.filter(({ isFixable }) => !isFixable);
  const heldBack = staying.filter(({ fix }) => fix === 'unsafe').length;
  return {
    files,
    wouldFix: findings.length - staying.length,
    heldBack,
    left: staying.length - heldBack,
    failing: findings.filter(({ severity }) => severity === 'error').map(failingImportOf),
    unchecked: reports.flatMap(({ path, failure }) =>
      failure ? { path, line: failure.line ?? 1, message: failure.cause } : [],
    ),
  };
}

function failingImportOf(finding: ReportedFinding & { path: string }): FailingImport {
  const { path, line, fix, stopsBuild, isFixable, reasons } = finding;
  return {
    path,
    line,
    message: messageOf(finding),
    fix,
    fails: stopsBuild || isDeclaration(path) ? 'build' : 'node',
    remedy: isFixable ? undefined : [...new Set(reasons.map(({ advice }) => advice))].join('; '),
  };
}
