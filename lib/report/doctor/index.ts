import type { Diagnosis } from '../../doctor';
import type { FailedStage } from '../../doctor/scope';
import { isFreedByPlan, planFor } from '../../engine/plan';
import type { Project } from '../../project/project';
import type { NextSteps } from '../next-steps';
import { Page } from '../page';
import { listSteps } from '../pretty-plan';
import type { Report } from '../report';
import { STDOUT } from '../terminal';
import { dependenciesPart } from './dependencies';
import { leftoversPart } from './leftovers';
import { listSome, type Part } from './part';
import { sourcePart } from './source';
import { toolsPart } from './tools';

export interface ScreenFacts {
  project: Project;
  report: Report;
  next: NextSteps;
  /** No project was asked about, so there are only dependencies to speak of. */
  isOnlyGlobal: boolean;
}

const TITLE_WIDTH = 14;
const COLOURS = { fails: 'red', unsure: 'yellow', notable: 'yellow', fine: 'green' } as const;
const WHERE: Record<FailedStage, string> = {
  node: 'on Node 22',
  build: 'in the build',
  test: 'in the tests',
  lint: 'in the lint',
};

/** The parts that fail come first, one with nothing to say takes one line, and the next step comes last. */
export function screenOf(diagnosis: Diagnosis, facts: ScreenFacts): string {
  const { report, next, isOnlyGlobal } = facts;
  const { isVerbose } = report;
  const page = new Page(STDOUT);
  const dependencies = dependenciesPart(diagnosis.dependencies, isVerbose);
  const parts = isOnlyGlobal
    ? [dependencies]
    : [
        sourcePart(diagnosis.source, isVerbose),
        toolsPart(diagnosis, isVerbose),
        dependencies,
        leftoversPart(diagnosis.leftovers, isVerbose, next),
      ];
  const failing = parts.filter(({ state }) => state === 'fails');
  for (const { title, state, summary, details } of new Set([...failing, ...parts])) {
    page.prose(summary, { label: title.padEnd(TITLE_WIDTH), colour: COLOURS[state] });
    details?.(page);
    if (details) page.gap();
  }
  for (const notice of report.notices) page.prose(notice);

  page.gap();
  page.prose(verdictOf(diagnosis, parts));
  if (diagnosis.verdict === 'fails') sayRepair(page, diagnosis, facts);
  else sayMigration(page, diagnosis, facts);
  return page.toString();
}

function verdictOf({ verdict, fails }: Diagnosis, parts: Part[]): string {
  if (verdict === 'healthy') return 'Found no import that fails on Node 22.';
  const list = new Intl.ListFormat('en-GB');
  const titlesOf = (wanted: Part['state']): string =>
    list.format(parts.flatMap(({ state, title }) => (state === wanted ? title : [])));
  if (verdict === 'incomplete') return `Nothing is shown to fail, but that is not certain: see ${titlesOf('unsure')}.`;
  const where = list.format(fails.map((each) => WHERE[each]));
  const rest = fails.includes('node') ? '' : ', and not on Node itself';
  return `Fails ${where}${rest}: see ${titlesOf('fails')}.`;
}

/** While something fails, the imports that work can wait. Each other part has given its own remedy. */
function sayRepair(page: Page, { source, leftovers }: Diagnosis, { project, report, next }: ScreenFacts): void {
  const errors = report.findings().filter(({ severity }) => severity === 'error');
  const steps = planFor(
    project,
    errors.filter((each) => !each.isFixable && isFreedByPlan(each)),
  );
  page.gap();
  if (steps.length > 0) {
    page.prose('First, so that the tools can take the fixes:');
    listSteps(page, steps, report.isVerbose);
  }
  // An import that works under a runner can fail in the output of a build.
  const mayMendOutput = source.wouldFix > 0 && leftovers.some(({ kind, fails }) => fails && kind === 'build output');
  if (steps.length > 0 || mayMendOutput || errors.some(({ isFixable }) => isFixable)) {
    page.prose(steps.length > 0 ? 'Then fix the source:' : 'To fix the source:');
    return page.command(next.fix());
  }
  const unsafe = source.failing.some(({ fix }) => fix === 'unsafe') ? next.unsafe() : undefined;
  if (!unsafe) return;
  page.prose('To see the fixes that are held back:');
  page.command(unsafe.command);
}

function sayMigration(page: Page, { source, dependencies }: Diagnosis, { report, next }: ScreenFacts): void {
  const { isVerbose } = report;
  const steps = report.plan();
  // The plan starts with the install where that holds a fix back.
  const planned = steps.flatMap(({ commands }) => commands.map((words) => words.join(' ')));
  const toLook = dependencies.gapCommands.filter((command) => !planned.includes(command));
  page.gap();
  if (toLook.length > 0) page.prose('To let the doctor see the dependencies:');
  listSome(page, toLook, isVerbose, 2, (command) => page.line(command, { indent: 2 }));
  page.gap();
  if (steps.length > 0) {
    page.prose('To free the imports that are held back:');
    listSteps(page, steps, isVerbose);
  }
  if (steps.length > 0 || source.wouldFix > 0) {
    page.prose(steps.length > 0 ? 'Then migrate them:' : 'To migrate the imports:');
    page.command(next.fix());
  }
}
