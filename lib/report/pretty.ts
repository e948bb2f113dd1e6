// The report for people. It says what fails, then what was done and what stays, and last what to type next.
import { uniqueBy } from '../collections';
import { isFreedByPlan, upgradesCalledFor } from '../engine/plan';
import { withAdvice } from '../reason';
import { agreeing, count } from '../text/wording';
import { sayLostWork } from './lost-work';
import type { NextSteps } from './next-steps';
import { Page } from './page';
import { countLasting, listFindings, listFixedFiles } from './pretty-findings';
import { listSteps } from './pretty-plan';
import { overriddenBy, type PlacedFinding, placeOf, type Report } from './report';
import { paintFor, printable, STDERR, type Stream } from './terminal';

/** The findings of a run, by what became of them. */
interface Outcomes {
  fixed: PlacedFinding[];
  /** A run would fix them, and this one did not. */
  pending: PlacedFinding[];
  /** Errors and notes that no run with these settings fixes. */
  heldErrors: PlacedFinding[];
  heldNotes: PlacedFinding[];
}

export function prettyReport(report: Report, next: NextSteps, stream: Stream): string {
  const page = new Page(stream);
  const findings = report.findings().filter(({ path }) => !report.unstaged.has(path));
  const held = findings.filter(({ isFixable }) => !isFixable);
  const outcomes: Outcomes = {
    fixed: findings.filter(({ applied }) => applied),
    pending: findings.filter(({ applied, isFixable, isOptional }) => isFixable && !applied && !isOptional),
    heldErrors: held.filter(({ severity }) => severity === 'error'),
    heldNotes: held.filter(({ severity }) => severity === 'note'),
  };
  // After --verify, its own notices say which fixes of working code were not kept.
  const isShown = (finding: PlacedFinding): boolean =>
    !finding.applied &&
    report.isListed(finding) &&
    (report.mode !== 'write' || finding.severity === 'error' || !finding.isFixable);
  listFindings(page, report, findings.filter(isShown));

  for (const caveat of report.caveats) page.prose(caveat);
  const summary = summaryOf(report, outcomes);
  const endsWithFix = report.mode !== 'write' && outcomes.pending.length > 0 && next.hasFiles;
  if (!endsWithFix && summary !== '') page.prose(summary);
  if (outcomes.fixed.length > 0 && next.hasFiles) listFixedFiles(page, report, outcomes.fixed);
  const notes = next.isInHook || findings.some(({ isOptional }) => isOptional) ? [] : outcomes.heldNotes;
  const commonestReason = sayWhatStays(
    page,
    notes.filter((note) => !isFreedByPlan(note)),
  );
  sayAdvice(page, report, outcomes);

  const steps = new Steps(page);
  steps.hasAny = sayLostWork(page, report);
  if (!next.hasFiles) return page.toString();

  // In the order in which to take them: what this run calls for, then what is held back.
  const rest = next.migrateRest();
  if (rest) steps.addNext('migrate the other modules that load the same JSON:', [rest]);
  if (!next.isInHook) {
    // The formatter may be among them.
    steps.addNext('upgrade the tools that cannot take the fixes:', next.upgrade());
    steps.addNext('format the changed files:', next.format());
    steps.addNext('run your own checks, since a plugin can carry a parser that nothing shows:', next.check());
  }
  steps.add(`To stage ${agreeing(report.unstaged.size, 'it', 'them')}, with all other edits there:`, next.stage());
  if (endsWithFix) steps.add(`${summary} ${howToFix(report, outcomes)}`, [next.fix()]);
  sayPlan(page, steps, report, next, { ...outcomes, heldNotes: notes });
  offerUnsafe(steps, next, [...outcomes.heldErrors, ...notes]);
  if (!steps.hasAny) closeWithoutStep(steps, report, next, commonestReason ?? outcomes.heldErrors[0]?.reasons[0]?.code);
  return page.toString();
}

/** The files that could not be handled, a line each, for standard error. */
export function prettyFailures(report: Report): string {
  const label = paintFor(STDERR)('red', 'error');
  return report
    .files()
    .map(({ path, failure }) =>
      failure ? `${label} ${printable(`${placeOf(path, failure)}: ${failure.cause}`)}\n` : '',
    )
    .join('');
}

/** Sentences that each end in commands. */
class Steps {
  hasAny = false;

  constructor(private readonly page: Page) {}

  addNext(action: string, commands: string[][]): void {
    this.add(`${this.hasAny ? 'Then' : 'Next,'} ${action}`, commands);
  }

  add(sentence: string, commands: string[][]): void {
    if (commands.length === 0) return;
    this.page.gap();
    this.page.prose(sentence);
    this.hasAny = true;
    for (const words of commands) this.page.command(words);
  }
}

const filesOf = (findings: PlacedFinding[]): number => new Set(findings.map(({ path }) => path)).size;

function summaryOf(report: Report, { fixed, pending, heldErrors, heldNotes }: Outcomes): string {
  const { files, failed, changed } = report.summary();
  if (files + failed === 0 && report.notices.length > 0) return '';
  const noun = report.mode === 'staged' ? 'staged file' : 'file';
  const open = [...pending, ...heldErrors];
  const errors = open.filter(({ severity }) => severity === 'error').length;
  const sentences: string[] = [];
  if (report.mode === 'write' && fixed.length + open.length + heldNotes.length > 0) {
    sentences.push(
      fixed.length > 0
        ? `Fixed ${count(fixed.length, 'import')} in ${count(filesOf(fixed), noun)}.`
        : 'Nothing was changed.',
    );
    if (errors > 0) sentences.push(`${count(errors, 'error')} ${agreeing(errors, 'is', 'are')} left.`);
    else if (open.length + heldNotes.length + failed + fixed.flatMap(overriddenBy).length === 0)
      sentences.push('Nothing is left.');
  } else if (open.length > 0) {
    const rewrites = open.length - errors;
    const parts = [
      errors > 0 && count(errors, 'error'),
      rewrites > 0 && `${count(rewrites, 'working import')} to rewrite`,
    ];
    sentences.push(`${parts.filter(Boolean).join(' and ')} in ${count(filesOf(open), noun)}.`);
  } else if (report.unstaged.size === 0) {
    const outcome =
      failed > 0 ? 'Looked at' : changed > 0 && report.mode !== 'write' ? 'No error in' : 'Nothing to change in';
    sentences.push(`${outcome} ${count(files, noun)}.`);
  }
  if (failed > 0) sentences.push(`${count(failed, 'file')} could not be handled.`);
  return sentences.join(' ');
}

function howToFix({ mode }: Report, { pending, heldErrors }: Outcomes): string {
  const which = heldErrors.length > 0 ? `${pending.length} of them` : agreeing(pending.length, 'it', 'them');
  return mode === 'staged' ? `Fix ${which}, then stage the change:` : `To fix ${which}:`;
}

function sayWhatStays(page: Page, lasting: PlacedFinding[]): string | undefined {
  if (lasting.length === 0) return undefined;
  page.gap();
  page.prose(
    `${count(lasting.length, 'import')} ${agreeing(lasting.length, 'works as it is, and stays', 'work as they are, and stay')}, because:`,
  );
  const commonestReason = countLasting(page, lasting);
  // An upgrade would free none of these, so it is no step. Whoever thinks of forcing them still has to know.
  const alsoBlocked = lasting.flatMap(
    ({ reasons }) => reasons.find(({ remedy, kind }) => remedy && kind === 'tool') ?? [],
  );
  const which = lasting.length === 1 ? 'it' : `${alsoBlocked.length} of them`;
  if (alsoBlocked[0]) page.prose(`A tool holds ${which} back too: ${alsoBlocked[0].message}.`);
  return commonestReason;
}

function sayAdvice(page: Page, report: Report, { pending, heldErrors }: Outcomes): void {
  const warn = (text: string): void => page.prose(text, { label: 'warning  ', colour: 'yellow' });
  const lasting = report
    .fixesMade()
    .flatMap(overriddenBy)
    .filter(({ remedy }) => !remedy);
  page.gap();
  for (const { message, advice } of uniqueBy(lasting, ({ message }) => message))
    warn(`--unsafe makes fixes that fail: ${message}. Undo them, or ${advice}.`);
  const ahead = [...pending, ...heldErrors.filter(isFreedByPlan)].flatMap(upgradesCalledFor);
  for (const reason of uniqueBy([...report.afterRewrite(), ...ahead], ({ message }) => message))
    warn(withAdvice(reason));
  page.gap();
  for (const notice of report.notices) page.prose(notice);
}

function offerUnsafe(steps: Steps, next: NextSteps, held: PlacedFinding[]): void {
  const offer = held.some(({ fix }) => fix === 'unsafe') ? next.unsafe() : undefined;
  if (!offer) return;
  const fixes = agreeing(offer.count, 'fix that is held back', 'fixes that are held back');
  steps.add(
    `Optional: to look at ${offer.count} ${fixes} only because ${agreeing(offer.count, 'it', 'they')} could change behaviour:`,
    [offer.command],
  );
}

function sayPlan(page: Page, steps: Steps, report: Report, next: NextSteps, { heldErrors, heldNotes }: Outcomes): void {
  const [errors = 0, notes = 0] = [heldErrors, heldNotes].map((held) => held.filter(isFreedByPlan).length);
  const overriding = report.fixesMade().filter((finding) => overriddenBy(finding).some(({ remedy }) => remedy)).length;
  if (errors + notes + overriding === 0) return;
  const plan = report.plan();
  const things = plan.length === 1 ? 'one thing keeps' : `${plan.length} things keep`;
  const working = `${count(notes, 'import')} ${agreeing(notes, 'works as it is', 'work as they are')}`;
  page.gap();
  if (overriding > 0) {
    const until = plan.length === 1 ? 'this step is' : 'these steps are';
    page.prose(
      `--unsafe made ${overriding} ${agreeing(overriding, 'fix', 'fixes')} that your tools cannot take. Those tools fail until ${until} done:`,
      { label: 'warning  ', colour: 'red' },
    );
  } else if (errors > 0) {
    page.prose(
      `${things.replace(/^o/, 'O')} ${count(errors, 'error')}${notes > 0 ? ` and ${count(notes, 'working import')}` : ''} from being fixed:`,
    );
  } else {
    page.prose(
      `${working}, so ${plan.length === 1 ? 'this step is' : 'these steps are'} optional. To migrate ${agreeing(notes, 'it', 'them')} too:`,
    );
  }
  listSteps(page, plan, report.isVerbose);
  steps.hasAny = true;
  if (errors + notes > 0) steps.add(report.mode === 'write' ? 'Then run this again:' : 'Then migrate:', [next.fix()]);
}

function closeWithoutStep(steps: Steps, report: Report, next: NextSteps, code: string | undefined): void {
  const { applied, errors, notes, failed, files } = report.summary();
  if (code !== undefined)
    steps.add(`${errors + failed > 0 ? '' : 'Nothing has to be done. '}To read more about a reason:`, [
      next.own('--explain', code),
    ]);
  else if (next.offersDoctor && files > 0 && applied + errors + notes + failed === 0)
    steps.add('If Node 22 still fails, this says why:', [next.own('--doctor')]);
}
