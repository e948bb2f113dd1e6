import { dirname } from 'node:path';
import type { DetailedFinding, Outcome } from '../engine/findings';
import { Configuration } from '../engine/settings';
import type { Transform } from '../engine/transform';
import { isManagersOwnFile } from '../project/manager';
import { displayPath } from '../project/paths';
import { Project } from '../project/project';
import { patchFor } from '../report/patch';
import { Progress } from '../report/progress';
import { isRequired, Report } from '../report/report';
import { printReport } from '../report/reporters';
import { isTerminal, print, printable, STDERR, STDOUT } from '../report/terminal';
import { causeOf } from './files/causes';
import { isBinary } from './files/encoding';
import { outcomeIfLarge, outcomeOfOversize } from './large-files';
import { nextStepsFor } from './next-steps';
import { noticesFor } from './notices';
import type { Flags } from './options';
import { failed, type FileSettings, formatOfBytes, migrateBytes, needsParsing } from './outcome';
import { type Source, sourceFor } from './sources';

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

export const writeRewrite: Take = ({ write, before, after }) => write(before, after);

/** Runs the command, and gives its exit status. */
export function run(flags: Flags, transforms: readonly Transform[]): number {
  if (!flags.diff) return finish(flags, handleAll(flags, transforms));
  const rewrites: Rewrite[] = [];
  const state = handleAll(flags, transforms, (rewrite) => rewrites.push(rewrite));
  const { patch, notices } = patchFor(state.project, rewrites);
  state.report.notices.push(...notices);
  return finish(flags, state, patch);
}

/** Prints a patch or a result, if there is one, and the report. Gives the exit status. */
export function finish(flags: Flags, { project, configuration, source, report }: Run, patch?: Buffer): number {
  const content = patch ?? (report.mode === 'write' ? source.result?.() : undefined);
  if (content)
    print(STDOUT, isTerminal(STDOUT) ? printable(content.toString().replaceAll('\r\n', '\n'), '\n\t') : content);
  report.notices.push(...noticesFor(flags, project, source, report));
  const { reporter = 'pretty' } = configuration.preferencesIn(process.cwd());
  printReport(reporter, content ? STDERR : STDOUT, {
    project,
    report,
    next: nextStepsFor(project, flags, report, source),
  });
  return report.exitCode();
}

/** Handles every file that the flags name, and prints no report. `take` gets the new content in place of the files. */
export function handleAll(flags: Flags, transforms: readonly Transform[], take?: Take, project = new Project()): Run {
  const progress = new Progress();
  const configuration = new Configuration(project, transforms, flags);
  const { verbose = false } = configuration.preferencesIn(process.cwd());
  const source = sourceFor(flags, project, configuration);
  const report = new Report(
    project,
    transforms,
    flags.staged ? 'staged' : flags.diff ? 'diff' : flags.check ? 'check' : 'write',
    verbose,
    (path) => configuration.preferencesIn(dirname(path)).failOn === 'error',
  );
  const state: Run = { project, configuration, source, report };
  take ??= report.mode === 'write' ? writeRewrite : undefined;

  // The settings may have stood in it, so this one matters even if no file needs it.
  const problem = project.manifestsAbove(process.cwd())[0]?.problem;
  for (const { path, cause } of [...source.unreadable, ...(problem ? [problem] : [])])
    report.add(path, failed({ cause }));
  source.files.sort().forEach((path, done) => {
    progress.update(done, source.files.length);
    if (!isManagersOwnFile(path)) handle(path, state, take);
  });
  progress.clear();
  return state;
}

/** Takes one file from its bytes to its new content, and reports it if it has anything to say. */
function handle(path: string, { project, configuration, source, report }: Run, take?: Take): void {
  const file = project.file(path);
  let bytes: Buffer;
  let format: ReturnType<typeof formatOfBytes>;
  try {
    const borrowed = source.read(path);
    format = borrowed && formatOfBytes(path, Buffer.isBuffer(borrowed) ? borrowed : borrowed.start);
    if (!borrowed || !format) return;
    report.checked += 1;
    if (!Buffer.isBuffer(borrowed)) return report.add(path, outcomeOfOversize(borrowed, format, file));
    if (!needsParsing(borrowed, format, file) || isBinary(borrowed)) return;
    bytes = take ? Buffer.from(borrowed) : borrowed;
  } catch (error) {
    return report.add(path, failed({ cause: `cannot be read: ${causeOf(error)}` }));
  }

  const outcomeWith = (changes: Partial<FileSettings>, content = bytes): Outcome => {
    const isIgnored = (other: string): boolean => configuration.ignores(other);
    const { transforms } = configuration;
    const settings = {
      ...configuration.preferencesIn(dirname(path)),
      transforms,
      isIgnored,
      isCheck: !take,
      ...changes,
    };
    return outcomeIfLarge({ path, bytes: content, settings }) ?? migrateBytes(content, format, file, settings);
  };
  const outcome = outcomeWith({});
  try {
    const write = (expected: Buffer, content: Buffer): void => source.write?.(path, expected, content);
    if (outcome.bytes)
      take?.({ path, before: bytes, after: outcome.bytes, findings: outcome.findings, outcomeWith, write });
    report.add(path, outcome, bytes);
  } catch (error) {
    report.add(path, { ...outcome, failure: { cause: `was not written: ${causeOf(error)}` } });
  }

  const failsCheck = (result: Outcome): boolean =>
    result.failure !== undefined || report.findingsIn(path, result).some(isRequired);
  const workingCopy =
    source.readWorkingCopy && !outcome.failure && failsCheck(outcome) ? source.readWorkingCopy(path) : undefined;
  if (Buffer.isBuffer(workingCopy) && !workingCopy.equals(bytes) && !failsCheck(outcomeWith({}, workingCopy)))
    report.unstaged.add(displayPath(path));
}
