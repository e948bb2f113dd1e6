import { publicFinding } from '../engine/findings';
import { commandLine } from '../text/shell-words';
import { restoreCommandsFor } from './lost-work';
import { userShell } from './page';
import { placeOf, type Report } from './report';
import { printable } from './terminal';

export function jsonReport(report: Report): string {
  const files = report.files().map(({ path, changed, failure, findings }) => ({
    path,
    changed,
    error: failure && `${placeOf(path, failure)}: ${failure.cause}`,
    findings: findings.map(publicFinding),
  }));
  const { verification } = report;
  const verify = verification && {
    ...verification,
    changedByChecks: verification.changedByChecks.map((file) => ({
      ...file,
      restore: restoreCommandsFor(file).map((words) => commandLine(words, userShell())),
    })),
  };
  return asJson({
    version: 1,
    files,
    advice: report.advice(),
    plan: planAsJson(report),
    summary: report.summary(),
    verify,
  });
}

export function planAsJson(report: Report): object[] {
  return report.plan().map(({ code, cause, instructions, commands, findings }) => ({
    code,
    text: instructions.length > 0 ? `${cause}: ${instructions.join('; ')}` : cause,
    commands: commands.map((words) => commandLine(words, userShell())),
    findings,
  }));
}

/** `JSON.stringify` leaves some control characters raw. Their escapes are valid JSON too. */
export function asJson(value: unknown): string {
  return `${printable(JSON.stringify(value, undefined, 2), '\n')}\n`;
}
