// What the report says of --verify.
import { displayPath } from '../project/paths';
import { agreeing, count, someOf } from '../text/wording';
import { doubtsOf } from '../verify/doubts';
import { endOf } from '../verify/output';
import type { Trial } from '../verify/trial';
import type { TrialFile } from '../verify/trial-file';
import type { Verification } from '../verify/verification';
import type { Run } from './run';

const MOST_NAMES = 20;

const listed = (paths: string[]): string => `${count(paths.length, 'file')} (${someOf(paths, MOST_NAMES)})`;

export function verificationOf(
  trial: Trial,
  changes: Verification['changedByChecks'],
  wasStopped: boolean,
): Verification {
  const { files, checks, runs, failingOutput } = trial;
  const pathsOf = (some: TrialFile[]): string[] => some.map(({ path }) => displayPath(path)).sort();
  const restored = files.filter((file) => file.isUnproved());
  const hasJudged = trial.hasPassed && !trial.isUnreliable && checks.length > 0;
  const verdict = hasJudged && restored.length > 0 ? 'restored' : hasJudged && trial.isPassing ? 'passed' : 'unproved';
  const result = wasStopped ? 'interrupted' : runs.length === 0 ? 'skipped' : verdict;
  return {
    command: checks.join(' && '),
    result,
    runs,
    restored: pathsOf(restored),
    atFault: pathsOf(trial.atFault.filter((file) => file.isUnproved())),
    untried: pathsOf(restored.filter(({ wasTried }) => !wasTried)),
    refused: pathsOf(trial.refused),
    changedMeanwhile: pathsOf(files.filter((file) => !file.holds(file.written))),
    failingChecks: [...trial.failingChecks.keys()],
    changedByChecks: changes,
    unreliable: trial.isUnreliable,
    output: failingOutput === undefined || result === 'passed' ? undefined : endOf(failingOutput),
  };
}

/** What limits the proof, and so is said before what was fixed. */
export function caveatsOf({ command, result, failingChecks }: Verification, trial: Trial, { report }: Run): string[] {
  const leftOut = failingChecks.map(
    (check) => `\`${check}\` already fails, so it was left out, and has judged nothing.`,
  );
  const whyUnproved = (): string => {
    if (command === '') return 'No check is left that could judge the fixes, so nothing was proved.';
    if (trial.isUnreliable)
      return `\`${command}\` is unreliable: it passed at first, and then failed without the fixes too. So no fix is blamed.`;
    if (trial.hasPassed) return `\`${command}\` failed in its last run, so nothing was proved.`;
    const kept = report.summary().applied > 0 ? ' Only the safe fixes of errors were written.' : '';
    return `\`${command}\` already fails, so it cannot judge the fixes.${kept} Make it pass and run again; --doctor may say why it fails.`;
  };
  return result === 'unproved' ? [...leftOut, whyUnproved()] : leftOut;
}

export function noticesOf(verification: Verification, trial: Trial, { report }: Run): string[] {
  const { result, restored, atFault, untried, refused, changedMeanwhile, changedByChecks } = verification;
  const command = `\`${verification.command}\``;
  const unproved = restored.filter((path) => !atFault.includes(path) && !untried.includes(path));
  const limit = trial.isAtLimit ? ' The search has a limit; run it again to go on.' : '';
  // The command itself may be what edits the files, as `eslint --fix` does.
  const edited = changedMeanwhile.filter((path) => !changedByChecks.some((each) => each.copy && each.path === path));
  const errors = report.findings().filter(({ severity, applied }) => severity === 'error' && !applied);
  const broken = result === 'restored' ? restored.filter((path) => errors.some((error) => error.path === path)) : [];
  const doubts = [...new Set(report.findings().flatMap(doubtsOf))];
  return [
    result === 'skipped' &&
      doubts.length > 0 &&
      `No check was run, since none can settle the doubt about ${someOf(doubts)}.`,
    result === 'passed' && report.summary().applied > 0 && `${command} passes with every fix that was written.`,
    result === 'interrupted' && 'Interrupted.',
    atFault.length > 0 &&
      `Restored ${listed(atFault)}: ${command} failed twice with ${agreeing(atFault.length, 'its', 'their')} fixes, and passes without them.`,
    unproved.length > 0 && `Restored ${listed(unproved)}, whose fixes were not proved.${limit}`,
    untried.length > 0 && `Some fixes in ${listed(untried)} were never tried, and were not written.`,
    refused.length > 0 &&
      `${command} did not accept the doubtful fixes in ${listed(refused)}, so those are not written.${limit}`,
    edited.length > 0 &&
      `Something else, perhaps the command, changed ${listed(edited)}. Those edits stay, and the fixes there may be missing.`,
    // Ignoring a file that is broken would only hide that, so its remedy comes first.
    broken.length > 0 &&
      `Without its fixes, the code in ${someOf(broken, MOST_NAMES)} fails on Node 22 or in a browser. Run on it without --verify, and then fix what the command reports.`,
    atFault.length > 0 &&
      'To keep a restored file out of the check, give it the comment `// import-attributes-ignore-file`.',
  ].filter((notice) => notice !== false);
}
