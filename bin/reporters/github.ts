import { placeOf, type Report } from '../report';
import { printable } from '../terminal';
import { fromRepositoryRoot } from './repository';

/**
 * Workflow commands, which GitHub Actions shows as annotations.
 * Past ten of a level it only logs the message, so that has the place too.
 */
export function githubReport(report: Report): string {
  const commands = fromRepositoryRoot(report).files.flatMap(({ path: file, failure, findings }) => [
    ...(failure
      ? [
          command(
            'error',
            { file, line: failure.line, col: failure.column },
            `${placeOf(file, failure)}: ${failure.cause}`,
          ),
        ]
      : []),
    ...findings
      .filter((finding) => report.isListed(finding))
      .map(({ severity, applied, isFixable, line, column: col, transform: title, message }) => {
        const level = applied ? 'notice' : severity === 'error' ? 'error' : isFixable ? 'warning' : 'notice';
        const text = `${placeOf(file, { line, column: col })}: ${message}${applied ? ' (fixed)' : ''}`;
        return command(level, { file, line, col, title }, text);
      }),
  ]);
  const listed = report.files().flatMap(({ findings }) => findings.filter((finding) => report.isListed(finding)));
  const advice = [...report.advice(listed), ...report.notices];
  return [...commands, ...advice.map((line) => command('notice', {}, line))].join('');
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
