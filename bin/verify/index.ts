import { constants } from 'node:os';
import { relative } from 'node:path';
import { displayPath, toPosix } from '../../lib/project/paths';
import { type Flags, NAME } from '../flags';
import type { Report, Verification } from '../report';
import { finish, handleAll } from '../run';
import { print, printable, STDERR } from '../terminal';
import { count, someOf } from '../wording';
import { endOf } from './output';
import { MOST_RUNS, Trial } from './trial';
import { TrialFile } from './trial-file';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const MOST_NAMES = 20;

/** Migrates, keeps only the fixes that the command accepts, and gives the exit status. */
export async function verify(command: string, flags: Flags): Promise<number> {
  const files: TrialFile[] = [];
  const run = handleAll(flags, (rewrite) => files.push(new TrialFile(rewrite)));
  const { project, report } = run;

  const stop = new AbortController();
  // The listeners stay, so that a second Ctrl-C cannot cut the restoring short.
  for (const signal of SIGNALS) process.on(signal, () => stop.abort(signal));
  const trial = new Trial(command, files, project.disk.moduleFolders(process.cwd()), stop.signal);
  try {
    if (files.length > 0) await trial.conduct();
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  }

  for (const file of files) file.correct(report);
  const verification = verificationOf(command, files, trial, stop.signal.aborted);
  report.verification = verification;
  report.notices.push(...noticesOf(verification));
  const settingsFolder = project.manifestsAbove(process.cwd())[0]?.folder ?? process.cwd();
  if (verification.result === 'restored') report.notices.push(...nextSteps(verification, report, settingsFolder));
  if (verification.output) {
    const quoted = printable(verification.output, '\n\t').replace(/^/gm, '  | ');
    print(STDERR, `\nThe end of the failing output:\n${quoted}\n\n`);
  }
  const status = finish(flags, run);
  return stop.signal.aborted ? 128 + constants.signals[stop.signal.reason as NodeJS.Signals] : status;
}

function verificationOf(command: string, files: TrialFile[], trial: Trial, isInterrupted: boolean): Verification {
  const { runs, failingOutput, atFault } = trial;
  const pathsOf = (some: TrialFile[]): string[] => some.map(({ path }) => displayPath(path)).sort();
  const restored = files.filter((file) => file.isRestored());
  const resultOf = (): Verification['result'] => {
    if (runs.length === 0) return 'skipped';
    if (isInterrupted) return 'interrupted';
    if (!runs.some(({ passed }) => passed)) return 'unproved';
    return restored.length > 0 ? 'restored' : runs.at(-1)?.passed ? 'passed' : 'unproved';
  };
  return {
    command,
    result: resultOf(),
    runs,
    restored: pathsOf(restored),
    atFault: pathsOf(atFault.filter((file) => file.isRestored())),
    changedMeanwhile: pathsOf(files.filter((file) => file.wasChangedMeanwhile())),
    output: failingOutput === undefined ? undefined : endOf(failingOutput).join('\n'),
  };
}

function noticesOf({ command, result, runs, restored, atFault, changedMeanwhile }: Verification): string[] {
  const listed = (paths: string[]): string => `${count(paths.length, 'file')} (${someOf(paths, MOST_NAMES)})`;
  const blamed = new Set(atFault);
  const unproved = restored.filter((path) => !blamed.has(path));
  return [
    result === 'passed' && `\`${command}\` passes with every fix that was written.`,
    result === 'unproved' &&
      (runs[0]?.passed
        ? `Nothing was proved: \`${command}\` fails, and the files could not be restored.`
        : `Nothing was proved: \`${command}\` fails before the migration${runs.length > 1 ? ', and with the fixes of errors. Only the safe ones of those were kept' : ''}. Make it pass and run again; --doctor may say why it fails.`),
    result === 'interrupted' && `Interrupted. What was not proved is restored: ${listed(restored)}.`,
    atFault.length > 0 && `Restored ${listed(atFault)}, whose fixes make \`${command}\` fail.`,
    result === 'restored' &&
      unproved.length > 0 &&
      `Restored ${listed(unproved)}, whose fixes were not proved.${runs.length === MOST_RUNS ? ` The search ends after ${MOST_RUNS} runs; run it again to go on.` : ''}`,
    changedMeanwhile.length > 0 && `Left ${listed(changedMeanwhile)} as something else changed it meanwhile.`,
  ].filter((notice) => notice !== false);
}

/** Ignoring a file that is broken would only hide that, so its remedy comes first. */
function nextSteps({ restored }: Verification, report: Report, settingsFolder: string): string[] {
  const failing = report
    .files()
    .filter(({ findings }) => findings.some(({ severity, applied }) => severity === 'error' && !applied))
    .flatMap(({ path }) => (restored.includes(path) ? path : []));
  const warning = `Without its fixes, the code in ${someOf(failing, MOST_NAMES)} fails on Node 22 or in a browser. Run on it without --verify, and then mend what the command reports.`;
  return [...(failing.length > 0 ? [warning] : []), howToIgnore(restored, settingsFolder)];
}

function howToIgnore(restored: string[], settingsFolder: string): string {
  const globs = restored.map((path) => toPosix(relative(settingsFolder, path)).replace(/[*?[\]{}]/g, '[$&]'));
  // With no slash, a name would match at any depth.
  const anchored = globs.map((glob) => JSON.stringify(glob.includes('/') ? glob : `./${glob}`));
  const list = restored.length > MOST_NAMES ? '…' : anchored.join(', ');
  return `To keep a restored file out of the check, give it the comment \`// import-attributes-ignore-file\`, or add to package.json: "${NAME}": { "ignore": [${list}] }`;
}
