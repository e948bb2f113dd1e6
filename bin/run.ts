import { dirname } from 'node:path';
import type { DetailedFinding } from '../lib/engine/findings';
import { Project } from '../lib/project/project';
import { causeOf } from './files/causes';
import { isBinary } from './files/encoding';
import type { Flags } from './flags';
import { outcomeIfLarge } from './large-files';
import { isWholeMigration, noticesFor } from './notices';
import { failed, type FileSettings, formatOfBytes, migrateBytes, needsParsing, type Outcome } from './outcome';
import { Progress } from './progress';
import { Report } from './report';
import { printReport } from './reporters';
import { patchFor } from './reporters/patch';
import { Configuration } from './settings';
import { type Source, sourceFor } from './sources';
import { isTerminal, print, printable, STDERR, STDOUT } from './terminal';

export interface Run {
  project: Project;
  configuration: Configuration;
  source: Source;
  report: Report;
}

/** New content for a file, which has not been written. */
export interface Rewrite {
  path: string;
  before: Buffer;
  after: Buffer;
  findings: DetailedFinding[];
  /** What the same bytes give under other settings. */
  outcomeWith(settings: Partial<FileSettings>): Outcome;
  /** Throws if the file cannot be written, or does not hold what is expected. */
  write(expected: Buffer, content: Buffer): void;
}

type Take = (rewrite: Rewrite) => unknown;

/** Runs the command, and gives its exit status. */
export function run(flags: Flags): number {
  if (!flags.diff) return finish(flags, handleAll(flags));
  const rewrites: Rewrite[] = [];
  const state = handleAll(flags, (rewrite) => rewrites.push(rewrite));
  const { patch, notices } = patchFor(rewrites);
  state.report.notices.push(...notices);
  return finish(flags, state, patch);
}

/** Prints a patch or a result, if there is one, and the report. Gives the exit status. */
export function finish(flags: Flags, { configuration, source, report }: Run, patch?: Buffer): number {
  const content = patch ?? (report.mode === 'write' ? source.result?.() : undefined);
  if (content)
    print(STDOUT, isTerminal(STDOUT) ? printable(content.toString().replaceAll('\r\n', '\n'), '\n\t') : content);
  report.notices.push(...noticesFor(flags, source, report));
  report.offersDoctor = isWholeMigration(source, report);
  printReport(report, configuration.preferencesIn(process.cwd()).reporter, content ? STDERR : STDOUT);
  return report.exitCode();
}

/** Handles every file that the flags name, and prints no report. `take` gets the new content in place of the files. */
export function handleAll(flags: Flags, take?: Take): Run {
  const progress = new Progress();
  const project = new Project();
  const configuration = new Configuration(project, flags);
  const { verbose = false } = configuration.preferencesIn(process.cwd());
  const source = sourceFor(flags, project, configuration);
  const report = new Report(flags.staged ? 'staged' : flags.diff ? 'diff' : flags.check ? 'check' : 'write', verbose);
  const state: Run = { project, configuration, source, report };
  take ??= report.mode === 'write' ? ({ write, before, after }) => write(before, after) : undefined;

  // The settings may have stood in it, so this one matters even if no file needs it.
  const problem = project.manifestsAbove(process.cwd())[0]?.problem;
  for (const { path, cause } of [...source.unreadable, ...(problem ? [problem] : [])])
    report.add(path, failed({ cause }));
  source.files.sort().forEach((path, done) => {
    progress.update(done, source.files.length);
    const outcome = handle(path, state, take);
    if (outcome) report.add(path, outcome);
  });
  progress.clear();
  return state;
}

/** Takes one file from its bytes to its new content. Gives nothing if it has nothing to say. */
function handle(path: string, { project, configuration, source, report }: Run, take?: Take): Outcome | undefined {
  const file = project.file(path);
  let borrowed: Buffer | undefined;
  let format: ReturnType<typeof formatOfBytes>;
  try {
    borrowed = source.read(path);
    format = borrowed && formatOfBytes(path, borrowed);
    if (!borrowed || !format) return undefined;
    report.checked += 1;
    if (!needsParsing(borrowed, format, file) || isBinary(borrowed)) return undefined;
  } catch (error) {
    return failed({ cause: `cannot be read: ${causeOf(error)}` });
  }

  const bytes = take ? Buffer.from(borrowed) : borrowed;
  const outcomeWith = (changes: Partial<FileSettings>): Outcome => {
    const settings = { ...configuration.preferencesIn(dirname(path)), isDryRun: !take, ...changes };
    return outcomeIfLarge({ path, bytes, settings }) ?? migrateBytes(bytes, format, file, settings);
  };
  const outcome = outcomeWith({});
  if (!outcome.bytes || !take) return outcome;
  try {
    const write = (expected: Buffer, content: Buffer): void => source.write?.(path, expected, content);
    take({ path, before: bytes, after: outcome.bytes, findings: outcome.findings, outcomeWith, write });
    return outcome;
  } catch (error) {
    return { ...outcome, failure: { cause: `was not written: ${causeOf(error)}` } };
  }
}
