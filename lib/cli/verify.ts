import { createInterface } from 'node:readline/promises';
import type { DetailedFinding } from '../engine/findings';
import type { Transform } from '../engine/transform';
import type { Project } from '../project/project';
import { Page } from '../report/page';
import { isTerminal, paintFor, print, printable, STDERR } from '../report/terminal';
import { commandLine } from '../text/shell-words';
import { UsageError } from '../usage-error';
import { findChecks } from '../verify/checks';
import { formatRewrite } from '../verify/format';
import { runInShell } from '../verify/shell';
import { type Runner, Trial } from '../verify/trial';
import { type Candidate, TrialFile } from '../verify/trial-file';
import { causeOf } from './files/causes';
import { formatAll } from './format';
import type { Flags } from './options';
import { finish, handleAll, type Rewrite } from './run';
import { interruption, statusAfter } from './signals';
import { noticesOf, verificationOf } from './verify-notices';

const keyOf = ({ transform, line, column }: DetailedFinding): string => `${transform}:${line}:${column}`;

/** Migrates, keeps only the fixes that the checks accept, and gives the exit status. */
export async function verify(flags: Flags, transforms: readonly Transform[]): Promise<number> {
  const rewrites: Rewrite[] = [];
  const run = handleAll(flags, transforms, (rewrite) => rewrites.push(rewrite));
  const { project, report } = run;
  const given = flags.verify === true ? undefined : flags.verify;
  const checks = given === undefined ? await agreedChecks(project, rewrites) : [given];

  const stop = interruption();
  const formats = flags.format ?? given === undefined;
  const formatted = formats ? await formatAll(run, rewrites, stop, flags.format === true) : undefined;
  const format = async ({ path, before }: Rewrite, bytes: Buffer): Promise<Buffer> =>
    formats ? (await formatRewrite(project, path, before, bytes, stop)).bytes : bytes;
  const files = rewrites.map(
    (rewrite) => new TrialFile(candidateOf(rewrite, formatted?.get(rewrite) ?? rewrite.after, format)),
  );
  const trial = new Trial(checks, files, runnerFor(project, stop, given === undefined ? { CI: 'true' } : {}), stop);
  try {
    if (files.length > 0) await trial.conduct(given === undefined);
  } catch (error) {
    if (!stop.aborted) throw error;
  }

  // The report took every fix for written.
  for (const file of files) {
    const kept = new Set(file.fixesInFile().map(keyOf));
    report.takeBack(file.path, (finding) => !kept.has(keyOf(finding)), file.failure);
  }
  const verification = (report.verification = verificationOf(files, trial, stop.aborted));
  report.notices.push(...noticesOf(verification, trial, run));
  if (verification.output)
    print(
      STDERR,
      `\nThe end of the failing output:\n${printable(verification.output, '\n\t').replace(/^/gm, '  | ')}\n`,
    );
  if (trial.runs.length > 0) print(STDERR, '\n');
  return statusAfter(stop, finish(flags, run));
}

/** It cannot see inside the files that a script runs, so it says what it took, and asks a person who is there. */
async function agreedChecks(project: Project, rewrites: Rewrite[]): Promise<string[]> {
  if (rewrites.length === 0) return [];
  const { taken, leftOut } = findChecks(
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
  return taken.map(lineOf);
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
): Candidate {
  const applied = (findings: DetailedFinding[]): DetailedFinding[] => findings.filter((finding) => finding.applied);
  const original = { bytes: rewrite.before, fixes: [] };
  return {
    path: rewrite.path,
    original,
    fixed: { bytes: fixed, fixes: applied(rewrite.findings) },
    async repaired(unsafe) {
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

function runnerFor({ disk }: Project, stop: AbortSignal, env: NodeJS.ProcessEnv): Runner {
  return async (command, tried, number) => {
    print(STDERR, printable(`Run ${number}, ${tried}: `));
    const start = performance.now();
    const ending = await runInShell(command, disk.moduleFolders(process.cwd()), stop, env);
    const seconds = Math.round((performance.now() - start) / 100) / 10;
    const passed = ending.exitCode === 0 && !stop.aborted;
    const word = stop.aborted
      ? 'interrupted'
      : passed
        ? 'passed'
        : `failed (${ending.signal ?? `exit ${ending.exitCode}`})`;
    print(STDERR, `${paintFor(STDERR)(passed ? 'green' : 'red', word)} after ${seconds} s\n`);
    return { ...ending, seconds };
  };
}
