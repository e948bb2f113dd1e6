import type { Report } from '../report';
import type { Place } from './place';

export interface SourceState {
  files: number;
  /** The findings that a run would fix, those that it would hold back without --unsafe, and those that it has no fix for. */
  wouldFix: number;
  heldBack: number;
  left: number;
  /** The findings that fail on Node 22 or in a browser. */
  failing: (Place & { fix: 'safe' | 'unsafe' | 'none' })[];
  /** The files that could not be read or parsed. */
  unchecked: Place[];
}

export function stateOf(report: Report): SourceState {
  const files = report.files();
  const findings = files.flatMap(({ path, findings }) => findings.map((finding) => ({ ...finding, path })));
  const staying = findings.filter(({ isFixable }) => !isFixable);
  const heldBack = staying.filter(({ fix }) => fix === 'unsafe').length;
  return {
    files: report.checked,
    wouldFix: findings.length - staying.length,
    heldBack,
    left: staying.length - heldBack,
    failing: findings
      .filter(({ severity }) => severity === 'error')
      .map(({ path, line, message, fix }) => ({ path, line, message, fix })),
    unchecked: files.flatMap(({ path, failure }) =>
      failure ? { path, line: failure.line ?? 1, message: failure.cause } : [],
    ),
  };
}
