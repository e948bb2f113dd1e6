import { createInterface } from 'node:readline/promises';
import type { DetailedFinding } from '../engine/findings';
import type { Transform } from '../engine/transform';
import { displayPath } from '../project/paths';
import type { Project } from '../project/project';
import { Page } from '../report/page';
import { isTerminal, print, printable, STDERR } from '../report/terminal';
import { commandLine } from '../text/shell-words';
import { count } from '../text/wording';
import { UsageError } from '../usage-error';
import { findChecks } from '../verify/checks';
import { formatRewrite } from '../verify/format';
import { endOf } from '../verify/output';
import { Snapshot } from '../verify/snapshot';
import { Trial, type TrialChecks } from '../verify/trial';
import { type PendingFile, TrialFile } from '../verify/trial-file';
import { causeOf } from './files/causes';
import { formatAll } from './format';
import type { Flags } from './options';
import { finish, handleAll, type Rewrite } from './run';
import { interruption, statusAfter } from './signals';
import { caveatsOf, noticesOf, verificationOf } from './verify-notices';
import { CheckRunner } from './verify-runner';

const NO_NET =
  'This folder is not under git, so no copy is saved: if a check changes or removes a file, it cannot be brought back.';

const keyOf = ({ transform, line, column }: DetailedFinding): string => `${transform}:${line}:${column}`;

/** Migrates, keeps only the fixes that the checks accept, and gives the exit status. */
export async function verify(flags: Flags, transforms: readonly Transform[]): Promise<number> {
  const rewrites: Rewrite[] = [];
  const run = handleAll(flags, transforms, (rewrite) => rewrites.push(rewrite));
  const { project, report } = run;
  const given = flags.verify === true ? undefined : flags.verify;
  if (rewrites.length > 0 && project.disk.repositoryRootOf(process.cwd()) === undefined) say(NO_NET);
  const checks = given === undefined ? await agreedChecks(project, rewrites) : { commands: [given], areFound: false };

  const stop = interruption();
  const formats = flags.format ?? given === undefined;
  const formatted = formats ? await formatAll(run, rewrites, stop, flags.format === true) : undefined;
  const format = async ({ path, before }: Rewrite, bytes: Buffer): Promise<Buffer> =>
    formats ? (await formatRewrite(project, path, before, bytes, stop)).bytes : bytes;
  const files = rewrites.map(
    (rewrite) => new TrialFile(candidateOf(rewrite, formatted?.get(rewrite) ?? rewrite.after, format)),
  );
  const snapshot = files.length > 0 ? takeSnapshot(project) : undefined;
  const paths = files.map(({ path }) => path);
  const runner = new CheckRunner(project, snapshot, paths, stop, given === undefined ? { CI: 'true' } : {});
  const trial = new Trial(checks, files, runner.run, stop);
  try {
    if (files.length > 0) await trial.conduct();
  } catch (error) {
    // Work that was changed has to be reported, whatever else went wrong.
    if (!stop.aborted && !(error instanceof UsageError && runner.damage.length > 0)) throw error;
  } finally {
    snapshot?.close();
    for (const [check, output] of trial.failingChecks)
      showOutput(`\`${check}\` already fails:`, endOf(output).join('\n'));
  }

  // The report took every fix for written. A file whose work a check destroyed comes back from its copy, with none.
  const lost = new Set(runner.damage.flatMap((each) => each.files).flatMap(({ path, copy }) => (copy ? path : [])));
  for (const file of files) {
    const isLost = lost.has(file.path);
    const kept = new Set(isLost ? [] : file.fixesInFile().map(keyOf));
    report.takeBack(file.path, (finding) => !kept.has(keyOf(finding)), isLost ? undefined : file.failure);
  }
  const verification = (report.verification = verificationOf(files, trial, runner.damage, stop.aborted));
  report.caveats.push(...caveatsOf(verification, trial, run));
  report.notices.push(...noticesOf(verification, trial, run));
  if (verification.output) showOutput('The end of the failing output:', verification.output);
  if (trial.runs.length > 0) print(STDERR, '\n');
  return statusAfter(stop, finish(flags, run));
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
  if (disk.repositoryRootOf(process.cwd()) === undefined) return undefined;
  const snapshot = Snapshot.take(process.cwd());
  if (!snapshot) say(NO_NET);
  else if (snapshot.size > 0)
    say(
      `Until the checks are done, ${displayPath(snapshot.folder)} holds a copy of ${count(snapshot.size, 'uncommitted file')}.`,
    );
  return snapshot;
}

/** It cannot see inside the files that a script runs, so it says what it took, and asks a person who is there. */
async function agreedChecks(project: Project, rewrites: Rewrite[]): Promise<TrialChecks> {
  if (rewrites.length === 0) return { commands: [], areFound: true };
  const { taken, leftOut, parts } = findChecks(
    project,
    rewrites.map(({ path }) => path),
  );
  const lineOf = (words: string[]): string => commandLine(words, process.platform === 'win32' ? 'cmd' : 'posix');
  const page = new Page(STDERR);
  for (const { command, why } of leftOut) page.prose(`Leaving out \`${lineOf(command)}\`: ${why}.`);
  if (taken.length > 0) page.prose('These checks will judge the fixes, under CI=true:');
  for (const words of taken) page.line(lineOf(words), { indent: 2 });
  print(STDERR, page.toString());
  if (taken.length === 0)
    throw new UsageError(
      '--verify found no script that only checks the project. Give it a command, as in --verify "npm test". Nothing was changed.',
    );
  if (process.stdin.isTTY && isTerminal(STDERR) && !(await isAgreed()))
    throw new UsageError('no check was run, and nothing was changed.');
  const partsOf = (check: string): string[] =>
    parts.filter(({ whole }) => lineOf(whole) === check).map(({ command }) => lineOf(command));
  return { commands: taken.map(lineOf), areFound: true, partsOf };
}

async function isAgreed(): Promise<boolean> {
  const prompt = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  const ended = new Promise<string>((resolve) => prompt.once('close', () => resolve('no')));
  const answer = await Promise.race([prompt.question('Run them? [Y/n] '), ended]);
  prompt.close();
  return /^(?:y|yes|)$/i.test(answer.trim());
}

function candidateOf(
  rewrite: Rewrite,
  fixed: Buffer,
  format: (rewrite: Rewrite, bytes: Buffer) => Promise<Buffer>,
): PendingFile {
  const applied = (findings: DetailedFinding[]): DetailedFinding[] => findings.filter((finding) => finding.applied);
  const original = { bytes: rewrite.before, fixes: [] };
  return {
    path: rewrite.path,
    original,
    fixed: { bytes: fixed, fixes: applied(rewrite.findings) },
    async withErrorsFixed(unsafe) {
      const { bytes, findings } = rewrite.outcomeWith({ errorsOnly: true, ...(!unsafe && { unsafe }) });
      if (!bytes) return original;
      return { bytes: bytes.equals(rewrite.after) ? fixed : await format(rewrite, bytes), fixes: applied(findings) };
    },
    write(expected, content) {
      try {
        rewrite.write(expected, content);
      } catch (error) {
        throw new Error(causeOf(error));
      }
    },
  };
}
