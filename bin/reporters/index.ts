import type { Preferences } from '../flags';
import type { Report } from '../report';
import { paintFor, print, STDERR, type Stream } from '../terminal';
import { githubReport } from './github';
import { jsonReport } from './json';
import { prettyFailures, prettyReport } from './pretty';
import { sarifReport } from './sarif';

const FOR_MACHINES = { json: jsonReport, github: githubReport, sarif: sarifReport };

export function printReport(report: Report, reporter: Preferences['reporter'] = 'pretty', stream: Stream): void {
  if (reporter !== 'pretty') return print(stream, FOR_MACHINES[reporter](report));
  print(STDERR, prettyFailures(report, paintFor(STDERR)));
  print(stream, prettyReport(report, paintFor(stream)));
}
