import type { Report } from '../report';
import { printable } from '../terminal';

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubReport(report: Report): string {
  const commands = report.files().flatMap(({ path: file, failure, findings }) => [
    ...(failure
      ? [command('error', { file, line: failure.line, col: failure.column }, `${file}: ${failure.cause}`)]
      : []),
    ...findings
      .filter((finding) => report.isListed(finding))
      .map(({ severity, applied, isFixable, line, column: col, transform: title, message }) => {
        const level = applied ? 'notice' : severity === 'error' ? 'error' : isFixable ? 'warning' : 'notice';
        return command(level, { file, line, col, title }, applied ? `${message} (fixed)` : message);
      }),
  ]);
  const listed = report.files().flatMap(({ findings }) => findings.filter((finding) => report.isListed(finding)));
  return [...commands, ...report.advice(listed).map((line) => command('notice', {}, line))].join('');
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
