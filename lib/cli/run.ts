import { dirname } from 'node:path';
import type { DetailedFinding, Outcome } from '../engine/findings';
import { Configuration } from '../engine/settings';
import type { Transform } from '../engine/transform';
import { isManagersOwnFile } from '../project/manager';
import { Project } from '../project/project';
import { patchFor } from '../report/patch';
import { Progress } from '../report/progress';
import { Report } from '../report/report';
import { printReport } from '../report/reporters';
import { isTerminal, print, printable, STDERR, STDOUT } from '../report/terminal';
import { commonJsLeftIn } from './commonjs';
import { causeOf } from '../system-error';
import { isBinary } from './files/read';
import { migrateWithinMemory, outcomeOfOversize } from './large-files';
import { nextStepsFor } from './next-steps';
import { noticesFor } from './notices';
import type { Flags } from './options';
import { failed, type FileSettings, formatOfBytes, needsParsing } from './outcome';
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
}

/** Gets each rewrite, and may write it. Throwing reports the file as not written. */
type OnRewrite = (rewrite: Rewrite, source: Source) => unknown;

export const writeRewrite: OnRewrite = ({ path, before, after }, source) => source.write?.(path, before, after);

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
  report.commonJsLeft = commonJsLeftIn(source, report);
  report.notices.push(...noticesFor(flags, project, source, report));
  const { reporter = 'pretty' } = configuration.preferencesIn(process.cwd());
  printReport(reporter, report, nextStepsFor(project, flags, report, source), content ? STDERR : STDOUT);
  return report.exitCode();
}

/** Handles every file that the flags name, and prints no report. */
export function handleAll(
  flags: Flags,
  transforms: readonly Transform[],
  onRewrite?: OnRewrite,
  project = new Project(),
): Run {
  const progress = new Progress();
  const configuration = new Configuration(project, transforms, flags);
  const source = sourceFor(flags, project, configuration);
  const mode = flags.staged ? 'staged' : flags.diff ? 'diff' : flags.check ? 'check' : 'write';
  const report = new Report(project, configuration, mode);
  const state: Run = { project, configuration, source, report };
  if (mode === 'write') onRewrite ??= writeRewrite;

  // A malformed package.json may hold the settings, so it is reported even if no file needs it.
  const problem = project.manifestsAbove(process.cwd())[0]?.problem;
  for (const { path, cause } of [...source.unreadable, ...(problem ? [problem] : [])])
    report.add(path, failed({ cause }));
  source.files.sort().forEach((path, done) => {
    progress.update(done, source.files.length);
    if (!isManagersOwnFile(path)) handle(path, state, onRewrite);
  });
  progress.clear();
  return state;
}

/** Takes one file from its bytes to its new content, and reports it if it has anything to say. */
function handle(path: string, run: Run, onRewrite?: OnRewrite): void {
  const { project, source, report } = run;
  const file = project.file(path);
  let bytes: ReturnType<Source['read']>;
  try {
    bytes = source.read(path);
    if (typeof bytes === 'number') {
      report.checked += 1;
      return report.add(path, outcomeOfOversize(file, bytes));
    }
  } catch (error) {
    return report.add(path, failed({ cause: `cannot be read: ${causeOf(error)}` }));
  }
  const format = bytes && formatOfBytes(path, bytes);
  if (!bytes || !format) return;
  report.checked += 1;
  if (!needsParsing(bytes, format, file) || isBinary(bytes)) return;

  const outcome = outcomeOf(run, path, bytes, { isCheck: !onRewrite });
  try {
    const { bytes: after, findings } = outcome;
    if (after) onRewrite?.({ path, before: bytes, after, findings }, source);
    report.add(path, outcome, bytes);
  } catch (error) {
    report.add(path, { ...outcome, failure: { cause: `was not written: ${causeOf(error)}` } });
  }
}

/** What a file's bytes give under the run's settings, with these changed. */
export function outcomeOf(run: Run, path: string, bytes: Buffer, changes: Partial<FileSettings>): Outcome {
  const { project, configuration } = run;
  const settings = {
    ...configuration.preferencesIn(dirname(path)),
    transforms: configuration.transforms,
    isIgnored: (other: string) => configuration.ignores(other),
    ...changes,
  };
  return migrateWithinMemory(project.file(path), bytes, settings);
}
