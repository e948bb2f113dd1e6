import { placeOf, type Report, type ReportedFinding } from '../report';
import { type Paint, printable } from '../terminal';
import { count } from '../wording';

const WIDEST_PLACE = 60;
const MOST_REASONS = 3;

export function prettyReport(report: Report, paint: Paint): string {
  const all = report.files().flatMap(({ path, findings }) => findings.map((finding) => ({ ...finding, path })));
  const listed = all.filter((finding) => report.isListed(finding));
  const rows = listed.map((finding) => ({ finding, place: printable(placeOf(finding.path, finding)) }));
  const placeWidth = rows.reduce((width, { place }) => Math.max(width, Math.min(place.length, WIDEST_PLACE)), 0);
  const nameWidth = listed.reduce((width, { transform }) => Math.max(width, transform.length), 0);
  const restored = new Set(report.verification?.restored);
  const lines = rows.map(
    ({ finding, place }) =>
      `${place.padEnd(placeWidth)}  ${paint('dim', finding.transform.padEnd(nameWidth))}  ${printable(finding.brief)}${labelOf(finding, restored.has(finding.path), paint)}`,
  );
  const notes = all.filter((finding) => !report.isListed(finding));
  const advice = report.advice(listed).map((line) => `${paint('yellow', 'Advice:')} ${printable(line)}`);
  const tally = notes.length > 0 ? tallyOf(notes) : '';
  const sentences = [tally, summaryOf(report, listed), ...report.notices].filter(Boolean);
  const closing = [...sentences.map((sentence) => printable(sentence)), ...advice];
  return `${[...lines, ...(lines.length > 0 ? [''] : []), ...closing].join('\n')}\n`;
}

/** The files that could not be handled. These go to standard error. */
export function prettyFailures(report: Report, paint: Paint): string {
  const lineOf = (place: string, cause: string): string =>
    `${paint('red', 'error')} ${printable(`${place}: ${cause}`)}\n`;
  return report
    .files()
    .map(({ path, failure }) => (failure ? lineOf(placeOf(path, failure), failure.cause) : ''))
    .join('');
}

function labelOf({ applied, isFixable, fix, severity }: ReportedFinding, isRestored: boolean, paint: Paint): string {
  if (isRestored && isFixable && !applied) return ` ${paint('yellow', '(restored)')}`;
  if (applied) return ` ${paint('green', fix === 'unsafe' ? '(fixed, unsafe)' : '(fixed)')}`;
  const traits = [severity === 'note' && 'note', fix === 'unsafe' && 'unsafe fix', fix === 'none' && 'no fix'].filter(
    Boolean,
  );
  return traits.length === 0
    ? ''
    : ` ${paint(severity === 'error' && fix === 'none' ? 'red' : 'yellow', `(${traits.join(', ')})`)}`;
}

function tallyOf(notes: ReportedFinding[]): string {
  const byReason = new Map<string, number>();
  for (const { tally } of notes) byReason.set(tally, (byReason.get(tally) ?? 0) + 1);
  const largest = [...byReason].sort(([, a], [, b]) => b - a).slice(0, MOST_REASONS);
  const others = largest.reduce((rest, [, number]) => rest - number, notes.length);
  const reasons = largest.map(
    ([reason, number], index) =>
      `${index === 0 ? count(number, 'JSON load') : number} ${number === 1 ? 'stays' : 'stay'} ${reason}`,
  );
  if (others > 0) reasons.push(`${others} more for other reasons`);
  const unsafe = notes.filter(({ fix }) => fix === 'unsafe').length;
  return `${reasons.join('; ')}. Such code works as it is: --verbose lists it${unsafe > 0 ? `, and --unsafe rewrites ${unsafe}` : ''}.`;
}

function summaryOf(report: Report, listed: (ReportedFinding & { path: string })[]): string {
  const { files, changed, failed, applied } = report.summary();
  if (files + failed === 0 && report.notices.length > 0) return '';
  const open = listed.filter((finding) => !finding.applied && (finding.severity === 'error' || finding.isFixable));
  const fixable = open.filter(({ isFixable }) => isFixable).length;
  const unsafe = open.filter(({ isFixable, fix }) => !isFixable && fix === 'unsafe').length;
  const manual = open.length - fixable - unsafe;
  const steps = [
    fixable > 0 &&
      report.mode !== 'write' &&
      `run without --${report.mode} to fix ${fixable}${report.mode === 'staged' ? ', and stage the result' : ''}`,
    unsafe > 0 && `add --unsafe to fix ${unsafe}${fixable + applied > 0 ? ' more' : ''}`,
    manual > 0 && `${manual} must be fixed by hand`,
  ]
    .filter(Boolean)
    .join('; ');

  const openFiles = new Set(open.map(({ path }) => path)).size;
  const total = count(files, report.mode === 'staged' ? 'staged file' : 'file');
  return [
    applied > 0 && `Fixed ${count(applied, 'finding')} in ${changed} of ${total}.`,
    open.length > 0 &&
      (applied > 0 ? `${open.length} left.` : `${count(open.length, 'finding')} in ${openFiles} of ${total}.`),
    applied + open.length === 0 && (failed > 0 ? `Looked at ${total}.` : `Nothing to change in ${total}.`),
    applied + open.length + failed === 0 && report.offersDoctor && 'If Node 22 still fails, --doctor says why.',
    steps && `${steps.charAt(0).toUpperCase()}${steps.slice(1)}.`,
    failed > 0 && `${count(failed, 'file')} could not be handled.`,
  ]
    .filter(Boolean)
    .join(' ');
}
