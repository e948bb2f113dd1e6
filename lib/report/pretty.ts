// The report for people. It says what fails, then what was done and what stays, and last what to type next.
import { uniqueBy } from '../collections';
import { isFreedByPlan, upgradesCalledFor } from '../engine/plan';
import { withAdvice } from '../reason';
import { agreeing, count, shortened } from '../text/wording';
import { sayLostWork } from './lost-work';
import { Page } from './page';
import { countByReason, listFindings, listFixedFiles, MOST_PLACES } from './pretty-findings';
import { filesOf, overriddenBy, type PlacedFinding, placeOf, type Report } from './report';
import { listSteps, type NextSteps, type Suggestion } from './steps';
import type { Stream } from './terminal';

/** The findings of a run, by what became of them. */
interface Outcomes {
  fixed: PlacedFinding[];
  /** A run would fix them, and this one did not. */
  pending: PlacedFinding[];
  /** Errors and notes that no run with these settings fixes. */
  heldErrors: PlacedFinding[];
  heldNotes: PlacedFinding[];
}

/** The codes of notes whose code could not be followed, and so is not known to work. */
const UNFOLLOWED = ['import-out-of-sight', 'sometimes-json'];

export function prettyReport(report: Report, next: NextSteps, stream: Stream): string {
  const page = new Page(stream);
  const findings = report.findings();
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
  if (report.commonJsLeft.length > 0)
    page.prose('CommonJS is left, which fails in an ES module (--assume-esm)', { label: 'error  ', colour: 'red' });
  for (const use of report.commonJsLeft) page.line(`${placeOf(use.path, use)}  ${use.name}`, { indent: 2 });
  page.gap();

  for (const caveat of report.caveats) page.prose(caveat);
  const summary = summaryOf(report, outcomes);
  const endsWithFix = report.mode !== 'write' && outcomes.pending.length > 0 && next.givesCommands;
  if (!endsWithFix && summary !== '') page.prose(summary);
  if (next.givesCommands) listFixedFiles(page, report, outcomes.fixed);
  const notes = next.isInHook || findings.some(({ isOptional }) => isOptional) ? [] : outcomes.heldNotes;
  const commonestReason = sayWhatStays(page, notes) ?? outcomes.heldErrors[0]?.reasons[0]?.code;
  sayAdvice(page, report, outcomes);
  const hasLostWork = sayLostWork(page, report);
  if (!next.givesCommands) return page.toString();

  // In the order in which to take them: what this run calls for, then what is held back.
  const hasWork = ({ commands }: Suggestion): boolean => commands?.length !== 0;
  const [followUps, offers] = [next.followUps().filter(hasWork), next.offers().filter(hasWork)];
  followUps.forEach(({ text, commands }, index) => suggest(page, `${index > 0 ? 'Then' : 'Next,'} ${text}`, commands));
  if (endsWithFix) suggest(page, `${summary} ${howToFix(report, outcomes)}`, [next.fix()]);
  const hasPlan = sayPlan(page, report, next, { ...outcomes, heldNotes: notes });
  for (const { text, commands } of offers) suggest(page, text, commands);
  const hasStep = hasLostWork || endsWithFix || hasPlan || followUps.length + offers.length > 0;
  if (!hasStep && commonestReason)
    suggest(page, 'To read more about a reason:', [next.own('--explain', commonestReason)]);
  return page.toString();
}

function suggest(page: Page, text: string, commands: string[][] = []): void {
  page.gap();
  page.prose(text);
  for (const words of commands) page.command(words);
}

function summaryOf(report: Report, { fixed, pending, heldErrors, heldNotes }: Outcomes): string {
  const { files, failed, changed } = report.summary();
  if (files + failed === 0 && report.notices.length > 0) return '';
  const noun = report.mode === 'staged' ? 'staged file' : 'file';
  const inFiles = (findings: PlacedFinding[]): string => `in ${count(filesOf(findings).length, noun)}.`;
  const open = [...pending, ...heldErrors];
  const errors = open.filter(({ severity }) => severity === 'error').length + report.commonJsLeft.length;
  const rewrites = open.filter(({ severity }) => severity === 'note').length;
  const sentences: string[] = [];
  if (report.mode === 'write' && fixed.length + open.length + heldNotes.length > 0) {
    sentences.push(
      fixed.length > 0 ? `Fixed ${count(fixed.length, 'import')} ${inFiles(fixed)}` : 'Nothing was changed.',
    );
    if (errors > 0) sentences.push(`${count(errors, 'error')} ${agreeing(errors, 'is', 'are')} left.`);
    else if (rewrites + heldNotes.length + failed + fixed.flatMap(overriddenBy).length === 0)
      sentences.push('Nothing is left in your source.');
  } else if (open.length > 0) {
    const parts = [errors && count(errors, 'error'), rewrites && `${count(rewrites, 'working import')} to rewrite`];
    sentences.push(`${parts.filter(Boolean).join(' and ')} ${inFiles(open)}`);
  } else {
    const outcome = failed > 0 ? 'Looked at' : changed > 0 ? 'No error in' : 'Nothing to change in';
    sentences.push(`${outcome} ${count(files, noun)}.`);
  }
  if (failed > 0) sentences.push(`${count(failed, 'file')} could not be handled.`);
  return sentences.join(' ');
}

function howToFix({ mode, commonJsLeft }: Report, { pending, heldErrors }: Outcomes): string {
  const isPart = heldErrors.length + commonJsLeft.length > 0;
  const which = isPart ? `${pending.length} of them` : agreeing(pending.length, 'it', 'them');
  return mode === 'staged' ? `Fix ${which}, then stage the change:` : `To fix ${which}:`;
}

/** Counts the notes that the plan does not free. Gives the code of the commonest reason. */
function sayWhatStays(page: Page, notes: PlacedFinding[]): string | undefined {
  const staying = notes.filter((note) => !isFreedByPlan(note));
  const isUnfollowed = ({ reasons }: PlacedFinding): boolean => reasons.some(({ code }) => UNFOLLOWED.includes(code));
  const say = (some: PlacedFinding[], singular: string, plural: string): string | undefined => {
    if (some.length === 0) return undefined;
    page.gap();
    page.prose(`${count(some.length, 'import')} ${agreeing(some.length, singular, plural)}, because:`);
    return countByReason(page, some);
  };
  const unfollowed = say(staying.filter(isUnfollowed), 'stays, and needs a look', 'stay, and need a look');
  for (const note of shortened(staying.filter(isUnfollowed), MOST_PLACES))
    page.line(placeOf(note.path, note), { indent: 5 });
  const working = staying.filter((note) => !isUnfollowed(note));
  const commonest = say(working, 'works as it is, and stays', 'work as they are, and stay');
  // An upgrade would free none of these, so it is no step. Whoever thinks of forcing them still has to know.
  const blockers = staying.flatMap(
    ({ reasons }) => reasons.find(({ remedy, kind }) => remedy && kind === 'tool') ?? [],
  );
  const which = staying.length === 1 ? 'it' : `${blockers.length} of them`;
  if (blockers[0]) page.prose(`A tool holds ${which} back too: ${blockers[0].message}.`);
  return unfollowed ?? commonest;
}

function sayAdvice(page: Page, report: Report, { pending, heldErrors }: Outcomes): void {
  const warn = (text: string): void => page.prose(text, { label: 'warning  ', colour: 'yellow' });
  const overridden = report.fixesMade().flatMap(overriddenBy);
  page.gap();
  for (const { message, advice, remedy } of uniqueBy(overridden, ({ message }) => message))
    if (!remedy) warn(`--unsafe makes fixes that may fail: ${message}. Undo them, or ${advice}.`);
  const ahead = [...pending, ...heldErrors.filter(isFreedByPlan)].flatMap(upgradesCalledFor);
  for (const reason of uniqueBy([...report.afterRewrite(), ...ahead], ({ message }) => message))
    warn(withAdvice(reason));
  page.gap();
  for (const notice of report.notices) page.prose(notice);
}

/** Gives whether there is a plan. */
function sayPlan(page: Page, report: Report, next: NextSteps, { heldErrors, heldNotes }: Outcomes): boolean {
  const [errors = 0, notes = 0] = [heldErrors, heldNotes].map((held) => held.filter(isFreedByPlan).length);
  const forced = report.fixesMade().filter((finding) => overriddenBy(finding).some(({ remedy }) => remedy)).length;
  if (errors + notes + forced === 0) return false;
  const plan = report.plan();
  const theseSteps = agreeing(plan.length, 'this step is', 'these steps are');
  page.gap();
  if (forced > 0) {
    const made = `--unsafe made ${forced} ${agreeing(forced, 'fix', 'fixes')} that your tools cannot take.`;
    page.prose(`${made} Those tools fail until ${theseSteps} done:`, { label: 'warning  ', colour: 'red' });
  } else if (errors > 0) {
    const held = `${count(errors, 'error')}${notes > 0 ? ` and ${count(notes, 'working import')}` : ''}`;
    page.prose(`${agreeing(plan.length, 'One thing keeps', `${plan.length} things keep`)} ${held} from being fixed:`);
  } else {
    const working = `${count(notes, 'import')} ${agreeing(notes, 'works as it is', 'work as they are')}`;
    page.prose(`${working}, so ${theseSteps} optional. To migrate ${agreeing(notes, 'it', 'them')} too:`);
  }
  listSteps(page, plan);
  if (errors + notes > 0)
    suggest(page, report.mode === 'write' ? 'Then run this again:' : 'Then migrate:', [next.fix()]);
  return true;
}
