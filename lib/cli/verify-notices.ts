import { resolve } from 'node:path';
import { NAME } from '../engine/settings';
import { displayPath, relativePath } from '../project/paths';
import type { Verification } from '../report/report';
import { agreeing, count, someOf } from '../text/wording';
import { endOf } from '../verify/output';
import { MOST_RUNS, type Trial } from '../verify/trial';
import type { TrialFile } from '../verify/trial-file';
import type { Run } from './run';
import type { CheckDamage } from './verify-runner';

const MOST_NAMES = 20;

const listed = (paths: string[]): string => `${count(paths.length, 'file')} (${someOf(paths, MOST_NAMES)})`;

export function verificationOf(
  files: TrialFile[],
  trial: Trial,
  damage: CheckDamage[],
  isInterrupted: boolean,
): Verification {
  const { command, runs, failingOutput, atFault, failingChecks, isUnreliable } = trial;
  const pathsOf = (some: TrialFile[]): string[] => some.map(({ path }) => displayPath(path)).sort();
  const restored = files.filter((file) => file.isRestored());
  const resultOf = (): Verification['result'] => {
    if (isInterrupted) return 'interrupted';
    if (runs.length === 0) return 'skipped';
    if (!trial.hasPassed || isUnreliable || command === '') return 'unproved';
    return restored.length > 0 ? 'restored' : runs.at(-1)?.passed ? 'passed' : 'unproved';
  };
  const result = resultOf();
  return {
    command,
    result,
    runs,
    restored: pathsOf(restored),
    atFault: pathsOf(atFault.filter((file) => file.isRestored())),
    untried: pathsOf(restored.filter(({ wasTried }) => !wasTried)),
    changedMeanwhile: pathsOf(files.filter((file) => file.wasChangedMeanwhile())),
    failingChecks: [...failingChecks.keys()],
    changedByChecks: damage.flatMap(({ check, files: changed }) =>
      changed.map(({ path, copy }) => ({ check, path: displayPath(path), copy: copy && displayPath(copy) })),
    ),
    unreliable: isUnreliable,
    output: failingOutput === undefined || result === 'passed' ? undefined : endOf(failingOutput).join('\n'),
  };
}

/** What limits the proof, and so is said before what was fixed. */
export function caveatsOf(verification: Verification, trial: Trial, run: Run): string[] {
  return [
    ...verification.failingChecks.map(
      (check) => `\`${check}\` already fails, so it was left out, and has judged nothing.`,
    ),
    ...(verification.result === 'unproved' ? [whyUnproved(verification, trial, run)] : []),
  ];
}

export function noticesOf(verification: Verification, trial: Trial, run: Run): string[] {
  const { result, runs, restored, atFault, untried } = verification;
  const command = `\`${verification.command}\``;
  const unproved = restored.filter((path) => !atFault.includes(path) && !untried.includes(path));
  return [
    result === 'passed' && run.report.summary().applied > 0 && `${command} passes with every fix that was written.`,
    trial.isFlaky &&
      !verification.unreliable &&
      `${command} failed and then passed on the same fixes, so it may be flaky.`,
    result === 'interrupted' && 'Interrupted.',
    atFault.length > 0 &&
      `Restored ${listed(atFault)}: ${command} failed twice with ${agreeing(atFault.length, 'its', 'their')} fixes, and passes without them.`,
    unproved.length > 0 &&
      `Restored ${listed(unproved)}, whose fixes were not proved.${runs.length >= MOST_RUNS ? ' The search has a limit; run it again to go on.' : ''}`,
    untried.length > 0 && `Some fixes in ${listed(untried)} were never tried, and were not written.`,
    ...aboutOtherEdits(verification, run),
    ...(result === 'restored' ? waysOn(verification, run) : []),
  ].filter((notice) => notice !== false);
}

function whyUnproved({ command, unreliable }: Verification, { hasPassed }: Trial, { report }: Run): string {
  if (command === '') return 'No check is left that could judge the fixes, so nothing was proved.';
  if (unreliable)
    return `\`${command}\` is unreliable: it passed at first, and then failed without the fixes too. So no fix is blamed.`;
  if (hasPassed) return `\`${command}\` fails, and the files could not be restored, so nothing was proved.`;
  const kept = report.summary().applied > 0 ? ' Only the safe fixes of errors were written.' : '';
  return `\`${command}\` already fails, so it cannot judge the fixes.${kept} Make it pass and run again; --doctor may say why it fails.`;
}

/** The command itself may be what edits the files, as `eslint --fix` does. */
function aboutOtherEdits({ changedMeanwhile, changedByChecks }: Verification, { report }: Run): string[] {
  const lost = new Set(changedByChecks.flatMap(({ path, copy }) => (copy ? path : [])));
  const withFixes = new Set(report.files().flatMap(({ path, changed }) => (changed ? path : [])));
  const [after, before] = [true, false].map((hasFixes) =>
    changedMeanwhile.filter((path) => !lost.has(path) && withFixes.has(path) === hasFixes),
  );
  return [
    ...(before?.length
      ? [
          `Something else, perhaps the command, changed ${listed(before)}. Those edits stay, and no fix is written there.`,
        ]
      : []),
    ...(after?.length
      ? [
          `Something else, perhaps the command, changed ${listed(after)} after the fixes were written. Those edits stay, and may have undone the fixes.`,
        ]
      : []),
  ];
}

/** Ignoring a file that is broken would only hide that, so its remedy comes first. */
function waysOn({ atFault, restored }: Verification, { project, report }: Run): string[] {
  const errors = report
    .findings()
    .filter(({ severity, applied, path }) => severity === 'error' && !applied && restored.includes(path));
  const failing = [...new Set(errors.map(({ path }) => path))];
  const settingsFolder = project.manifestsAbove(process.cwd())[0]?.folder ?? process.cwd();
  const globs = atFault.map((path) => relativePath(settingsFolder, resolve(path)).replace(/[*?[\]{}]/g, '[$&]'));
  // With no slash, a name would match at any depth.
  const list =
    globs.length > MOST_NAMES
      ? '…'
      : globs.map((glob) => JSON.stringify(glob.includes('/') ? glob : `./${glob}`)).join(', ');
  return [
    failing.length > 0 &&
      `Without its fixes, the code in ${someOf(failing, MOST_NAMES)} fails on Node 22 or in a browser. Run on it without --verify, and then fix what the command reports.`,
    atFault.length > 0 &&
      `To keep a restored file out of the check, give it the comment \`// import-attributes-ignore-file\`, or add to package.json: \`"${NAME}": { "ignore": [${list}] }\``,
  ].filter((notice) => notice !== false);
}
