import type { Preferences } from '../engine/settings';
import { githubReport } from './github';
import { jsonReport } from './json';
import { sayLostWork } from './lost-work';
import type { NextSteps } from './steps';
import { Page } from './page';
import { prettyReport } from './pretty';
import { placeOf, type Report } from './report';
import { sarifReport } from './sarif';
import { print, STDERR, type Stream } from './terminal';

const FOR_MACHINES = { json: jsonReport, github: githubReport, sarif: sarifReport };

export function printReport(
  reporter: NonNullable<Preferences['reporter']>,
  report: Report,
  next: NextSteps,
  stream: Stream,
): void {
  const errors = new Page(STDERR);
  if (reporter !== 'pretty') sayLostWork(errors, report);
  for (const { path, failure } of reporter === 'pretty' ? report.files() : [])
    if (failure) errors.line(`${placeOf(path, failure)}: ${failure.cause}`, { label: 'error ', colour: 'red' });
  print(STDERR, errors.toString());
  print(stream, reporter === 'pretty' ? prettyReport(report, next, stream) : FOR_MACHINES[reporter](report));
}
