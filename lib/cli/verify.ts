import { resolve } from 'node:path';
import type { DetailedFinding } from '../engine/findings';
import type { Transform } from '../engine/transform';
import { readline } from '../libraries';
import { displayPath } from '../project/paths';
import type { Project } from '../project/project';
import { Page } from '../report/page';
import { isTerminal, print, printable, STDERR } from '../report/terminal';
import { count, someOf } from '../text/wording';
import { UsageError } from '../usage-error';
import { checkLine, findChecks } from '../verify/checks';
import { doubtsOf, doubtsSettledBy, type Judges, judgesOf, settledBy } from '../verify/doubts';
import { formatRewrite } from '../verify/format';
import { endOf } from '../verify/output';
import { type Exit, runInShell } from '../verify/shell';
import { Snapshot } from '../verify/snapshot';
import { Trial, type TrialChecks } from '../verify/trial';
import { TrialFile } from '../verify/trial-file';
import type { Verification } from '../verify/verification';
import { formatAll } from './format';
import type { Flags } from './options';
import { finish, handleAll, outcomeOf, type Rewrite, type Run } from './run';
import { interruption, statusAfter } from './signals';
import { caveatsOf, noticesOf, verificationOf } from './verify-notices';
import { runnerFor } from './verify-runner';

const NOT_SAVED =
  'This folder is not under git, so no copy is saved: if a check changes or removes a file, it cannot be brought back.';

/** Migrates, keeps only the fixes that the checks accept, and gives the exit status. */
export async function verify(flags: Flags, transforms: readonly Transform[]): Promise<number> {
  const rewrites: Rewrite[] = [];
  const run = handleAll(flags, transforms, (rewrite) => rewrites.push(rewrite));
  const { project, report } = run;
  const given = flags.verify === true ? undefined : flags.verify;
  const candidates = [...rewrites, ...doubtfulFilesOf(run, given)];
  const paths = candidates.map(({ path }) => path);
  const isInGit = project.disk.repositoryRootOf(process.cwd()) !== undefined;
  if (paths.length > 0 && !isInGit) say(NOT_SAVED);
  const checks = given === undefined ? await agreedChecks(project, paths) : { commands: [given] };

  const stop = interruption();
  const formats = flags.format ?? given === undefined;
  const formatted = await formatAll(run, formats ? rewrites : [], stop, flags.format === true);
  const files = candidates.map((each) => trialFileOf(run, each, formatted.get(each)?.bytes, formats && stop));
  const snapshot = paths.length > 0 && isInGit ? takeSnapshot(project) : undefined;
  const changes: Verification['changedByChecks'] = [];
  const start = (check: string): Promise<Exit> =>
    runInShell(check, project.disk.moduleFolders(process.cwd()), stop, given === undefined ? { CI: 'true' } : {});
  const runner = runnerFor(start, stop, snapshot, paths, changes);
  const settles: TrialChecks['settles'] = (commands, path) => doubtsSettledBy(project, { ...checks, commands }, path);
  const trial = new Trial({ ...checks, settles }, files, runner, stop);
  try {
    if (files.length > 0) await trial.conduct();
  } catch (error) {
    // Work that was changed has to be reported, whatever else went wrong.
    if (!stop.aborted && !(error instanceof UsageError && changes.length > 0)) throw error;
  } finally {
    snapshot?.close();
    for (const [check, output] of trial.failingChecks) showOutput(`\`${check}\` already fails:`, endOf(output));
  }

  const lost = new Set(changes.flatMap(({ path, copy }) => (copy ? resolve(path) : [])));
  for (const file of files) reportFixesIn(file, lost.has(file.path), run);
  const verification = (report.verification = verificationOf(trial, changes, stop.aborted));
  report.caveats.push(...caveatsOf(verification, trial, run));
  report.notices.push(...noticesOf(verification, trial, run));
  if (snapshot?.rewritten.size) {
    const names = someOf([...snapshot.rewritten].map(displayPath));
    report.notices.push(
      `A check rewrote ${names}, which git ignores. The old content is in ${displayPath(snapshot.folder)}.`,
    );
  }
  if (verification.output) showOutput('The end of the failing output:', verification.output);
  if (trial.runs.length > 0) print(STDERR, '\n');
  return statusAfter(stop, finish(flags, run));
}

/** The files that a default run leaves, and that may get fixes once the checks settle a doubt. */
function doubtfulFilesOf({ project, report, source }: Run, given: string | undefined): Rewrite[] {
  const doubtful = report.findings().filter((finding) => doubtsOf(finding).length > 0);
  const paths = doubtful.map(({ path }) => resolve(path));
  const checks = given === undefined ? judgesOf(findChecks(project, paths)) : { commands: [given] };
  const settled = settledBy(project, checks, doubtful);
  // Another load of the same JSON may be held back only because it has to move with such a fix.
  const [files, jsons] = [new Set(settled.map(({ path }) => path)), new Set(settled.flatMap(({ json }) => json ?? []))];
  return report.files().flatMap(({ path, changed, failure, findings }) => {
    const mayChange = files.has(path) || findings.some(({ json }) => json !== undefined && jsons.has(json));
    const bytes = mayChange && !changed && !failure && source.read(resolve(path));
    return Buffer.isBuffer(bytes) ? { path: resolve(path), before: bytes, after: bytes, findings } : [];
  });
}

/** Each further version is formatted too, unless `formatUntil` is false. */
function trialFileOf(
  run: Run,
  candidate: Rewrite,
  formatted: Buffer | undefined,
  formatUntil: AbortSignal | false,
): TrialFile {
  const { path, before, after, findings } = candidate;
  const fixed = { bytes: formatted ?? after, findings };
  const original = after === before ? fixed : { bytes: before, findings: [] };
  const versionWith: TrialFile['versionWith'] = async (settings) => {
    const { bytes, findings } = outcomeOf(run, path, before, settings);
    if (!bytes || bytes.equals(after)) return bytes ? fixed : original;
    const result = formatUntil
      ? await formatRewrite(run.project, { path, before, after: bytes }, formatUntil)
      : undefined;
    if (result?.state === 'formatted' || result?.state === 'skipped') run.report.formatted.add(displayPath(path));
    return { bytes: result?.bytes ?? bytes, findings };
  };
  return new TrialFile(path, original, fixed, versionWith, (old, content) => run.source.write?.(path, old, content));
}

/** The report took a default run's fixes for written. A file that comes back from its copy has none. */
function reportFixesIn(file: TrialFile, isLost: boolean, { report }: Run): void {
  const version = isLost || file.holds(file.original) ? file.original : file.written;
  if (version === file.doubtful) report.add(file.path, version);
  const keyOf = ({ transform, line, column }: DetailedFinding): string => `${transform}:${line}:${column}`;
  const kept = new Set(version.findings.filter(({ applied }) => applied).map(keyOf));
  report.takeBack(file.path, (finding) => !kept.has(keyOf(finding)), isLost ? undefined : file.failure);
}

function say(text: string): void {
  const page = new Page(STDERR);
  page.prose(text);
  print(STDERR, page.toString());
}

function showOutput(title: string, output: string): void {
  print(STDERR, `\n${printable(`${title}\n${output.replace(/^/gm, '  | ')}`, '\n\t')}\n`);
}

/** The folder is named at once, since nothing can be said after a SIGKILL. */
function takeSnapshot({ disk }: Project): Snapshot | undefined {
  const snapshot = Snapshot.take(disk);
  const saved = count(snapshot?.copies.size ?? 0, 'uncommitted file');
  if (!snapshot) say(NOT_SAVED);
  else if (snapshot.copies.size > 0)
    say(`Until the checks are done, ${displayPath(snapshot.folder)} holds a copy of ${saved}.`);
  return snapshot;
}

/** It cannot see inside the files that a script runs, so it says what it took, and asks a person who is there. */
async function agreedChecks(project: Project, paths: string[]): Promise<Judges & Pick<TrialChecks, 'parts'>> {
  if (paths.length === 0) return { commands: [] };
  const { taken, leftOut, parts } = findChecks(project, paths);
  const commands = taken.map(checkLine);
  for (const { check, why } of leftOut) say(`Leaving out \`${check}\`: ${why}.`);
  if (commands.length === 0)
    throw new UsageError(
      '--verify found no script that only checks the project. Give it a command, as in --verify "npm test". Nothing was changed.',
    );
  say('These checks will judge the fixes, under CI=true:');
  for (const command of commands) print(STDERR, `  ${printable(command)}\n`);
  if (!process.stdin.isTTY || !isTerminal(STDERR)) return { commands, leftOut, parts };

  const prompt = readline().createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  const ended = new Promise<string>((resolve) => prompt.once('close', () => resolve('no')));
  const answer = await Promise.race([prompt.question('Run them? [Y/n] '), ended]);
  prompt.close();
  if (!/^(?:y|yes|)$/i.test(answer.trim())) throw new UsageError('no check was run, and nothing was changed.');
  return { commands, leftOut, parts };
}
