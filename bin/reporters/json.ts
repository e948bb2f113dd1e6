import { publicFinding } from '../../lib/engine/findings';
import { placeOf, type Report } from '../report';
import { printable } from '../terminal';

export function jsonReport(report: Report): string {
  const files = report.files().map(({ path, changed, failure, findings }) => ({
    path,
    changed,
    error: failure && `${placeOf(path, failure)}: ${failure.cause}`,
    findings: findings.map(publicFinding),
  }));
  const advice = [...report.advice(), ...report.notices];
  return asJson({ version: 1, files, advice, summary: report.summary(), verify: report.verification });
}

/** `JSON.stringify` leaves some control characters raw. Their escapes are valid JSON too. */
export function asJson(value: unknown): string {
  return `${printable(JSON.stringify(value, undefined, 2), '\n')}\n`;
}
