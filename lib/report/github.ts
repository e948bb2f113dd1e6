import { type Failure, messageOf, type ReportedFinding } from '../engine/findings';
import { placeOf, type Report } from './report';
import { printable } from './terminal';

/**
 * Workflow commands, which GitHub Actions shows as annotations.
 * Past ten of a level it only logs the message, so the message names the place too.
 */
export function githubReport(report: Report): string {
  const isListed = (finding: ReportedFinding): boolean => report.isListed(finding);
  const annotations = report
    .fromRepositoryRoot()
    .files.flatMap(({ path, failure, findings }) => [
      ...(failure ? [ofFailure(path, failure)] : []),
      ...findings.filter(isListed).map((finding) => ofFinding(path, finding)),
    ]);
  const advice = report.advice(report.findings().filter(isListed));
  return [...annotations, ...advice.map((line) => command('notice', {}, line))].join('');
}

function ofFailure(file: string, failure: Failure): string {
  return command(
    'error',
    { file, line: failure.line, col: failure.column },
    `${placeOf(file, failure)}: ${failure.cause}`,
  );
}

function ofFinding(file: string, finding: ReportedFinding): string {
  const { severity, applied, isFixable, line, column: col, endLine, endColumn, transform: title, reasons } = finding;
  const level = applied ? 'notice' : severity === 'error' ? 'error' : isFixable ? 'warning' : 'notice';
  const codes = reasons.length > 0 ? ` [${[...new Set(reasons.map(({ code }) => code))].join(', ')}]` : '';
  const text = `${placeOf(file, finding)}: ${messageOf(finding)}${codes}${applied ? ' (fixed)' : ''}`;
  return command(level, { file, line, col, title, endLine, endColumn }, text);
}

function command(name: string, properties: Record<string, string | number | undefined>, message: string): string {
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
  return `::${name}${pairs.length > 0 ? ' ' : ''}${pairs.join(',')}::${escape(message, /[%\r\n]/g)}\n`;
}

function escape(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
