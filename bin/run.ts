import { dirname } from 'node:path';
import { displayPath } from '../lib/project/paths';
import { Project } from '../lib/project/project';
import { causeOf } from './files/causes';
import { isBinary } from './files/encoding';
import type { Flags } from './flags';
import { outcomeIfLarge } from './large-files';
import { failed, formatOfBytes, migrateBytes, needsParsing, type Outcome } from './outcome';
import { Progress } from './progress';
import { Report } from './report';
import { printReport } from './reporters';
import { patchOf } from './reporters/patch';
import { Configuration } from './settings';
import { type Source, sourceFor } from './sources';
import { isTerminal, print, printable, STDERR, STDOUT } from './terminal';

export interface Run {
  project: Project;
  configuration: Configuration;
  source: Source;
  report: Report;
  patches?: Buffer[];
}

/** Runs the command, and gives its exit status. */
export function run(flags: Flags): number {
  const { configuration, source, report, patches } = handleAll(flags);
  const content = patches ? Buffer.concat(patches) : report.mode === 'write' ? source.result?.() : undefined;
  if (content)
    print(STDOUT, isTerminal(STDOUT) ? printable(content.toString().replaceAll('\r\n', '\n'), '\n\t') : content);
  printReport(report, configuration.preferencesIn(process.cwd()).reporter, content ? STDERR : STDOUT);
  return report.exitCode();
}

/** Handles every file that the flags name, and prints no report. */
export function handleAll(flags: Flags): Run {
  const progress = new Progress();
  const project = new Project();
  const configuration = new Configuration(project, flags);
  const { verbose = false } = configuration.preferencesIn(process.cwd());
  const source = sourceFor(flags, project, configuration);
  const report = new Report(flags.staged ? 'staged' : flags.diff ? 'diff' : flags.check ? 'check' : 'write', verbose);
  const state: Run = { project, configuration, source, report, patches: flags.diff ? [] : undefined };

  // The settings may have stood in it, so this one matters even if no file needs it.
  const problem = project.manifestsAbove(process.cwd())[0]?.problem;
  for (const { path, cause } of [...source.unreadable, ...(problem ? [problem] : [])])
    report.add(path, failed({ cause }));
  source.files.sort().forEach((path, done) => {
    progress.update(done, source.files.length);
    const outcome = handle(path, state);
    if (outcome) report.add(path, outcome);
  });
  progress.clear();
  return state;
}

/** Takes one file from its bytes to its new content. Gives nothing if it has nothing to say. */
function handle(path: string, { project, configuration, source, report, patches }: Run): Outcome | undefined {
  const file = project.file(path);
  let bytes: Buffer | undefined;
  let format: ReturnType<typeof formatOfBytes>;
  try {
    bytes = source.read(path);
    format = bytes && formatOfBytes(path, bytes);
    if (!bytes || !format) return undefined;
    report.checked += 1;
    if (!needsParsing(bytes, format, file) || isBinary(bytes)) return undefined;
  } catch (error) {
    return failed({ cause: `cannot be read: ${causeOf(error)}` });
  }

  const settings = { ...configuration.preferencesIn(dirname(path)), isDryRun: report.mode !== 'write' && !patches };
  const outcome = outcomeIfLarge({ path, bytes, settings }) ?? migrateBytes(bytes, format, file, settings);
  if (!outcome.bytes) return outcome;
  patches?.push(patchOf(displayPath(path), bytes, outcome.bytes));
  try {
    if (report.mode === 'write') source.write?.(path, bytes, outcome.bytes);
    return outcome;
  } catch (error) {
    return { ...outcome, failure: { cause: `was not written: ${causeOf(error)}` } };
  }
}
