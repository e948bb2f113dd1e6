import type { Preferences } from '../engine/settings';
import type { Project } from '../project/project';
import { githubReport } from './github';
import { jsonReport } from './json';
import { sayLostWork } from './lost-work';
import type { NextSteps } from './next-steps';
import { Page } from './page';
import { prettyFailures, prettyReport } from './pretty';
import type { Report } from './report';
import { sarifReport } from './sarif';
import { print, STDERR, type Stream } from './terminal';

const FOR_MACHINES = { json: jsonReport, github: githubReport, sarif: sarifReport };

export function printReport(
  reporter: NonNullable<Preferences['reporter']>,
  stream: Stream,
  { project, report, next }: { project: Project; report: Report; next: NextSteps },
): void {
  if (reporter !== 'pretty') {
    const page = new Page(STDERR);
    sayLostWork(page, report);
    print(STDERR, page.toString());
    return print(stream, FOR_MACHINES[reporter](report, project));
  }
  print(STDERR, prettyFailures(report));
  print(stream, prettyReport(report, next, stream));
}
