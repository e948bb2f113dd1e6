import { availableParallelism } from 'node:os';
import { groupBy } from '../collections';
import type { Transform } from '../engine/transform';
import { displayPath } from '../project/paths';
import { Progress } from '../report/progress';
import { count, someOf } from '../text/wording';
import { formatRewrite, type Formatting } from '../verify/format';
import { causeOf } from '../system-error';
import type { Flags } from './options';
import { finish, handleAll, type Rewrite, type Run, writeRewrite } from './run';
import { interruption, statusAfter } from './signals';

const MOST_PROCESSES = 8;

/** Every rewrite is written before any is formatted, so an interruption loses none. */
export async function runAndFormat(flags: Flags, transforms: readonly Transform[]): Promise<number> {
  const rewrites: Rewrite[] = [];
  const run = handleAll(flags, transforms, (rewrite, source) => {
    writeRewrite(rewrite, source);
    rewrites.push(rewrite);
  });
  const stop = interruption();
  for (const [{ path, after }, { bytes }] of await formatAll(run, rewrites, stop, true)) {
    try {
      if (!bytes.equals(after)) run.source.write?.(path, after, bytes);
    } catch (error) {
      run.report.formatted.delete(displayPath(path));
      run.report.notices.push(`${displayPath(path)} has its fixes, but was not formatted: ${causeOf(error)}.`);
    }
  }
  if (stop.aborted) run.report.notices.push('Interrupted. Every fix is written, but not every file is formatted.');
  return statusAfter(stop, finish(flags, run));
}

/** Formats the rewrites, until it is stopped, and tells the report what became of them. Writes nothing. */
export async function formatAll(
  { project, report }: Run,
  rewrites: Rewrite[],
  stop: AbortSignal,
  wasAskedFor: boolean,
): Promise<Map<Rewrite, Formatting>> {
  const progress = new Progress('Formatting: ');
  const results = new Map<Rewrite, Formatting>();
  const waiting = rewrites.values();
  const work = async (): Promise<void> => {
    for (const rewrite of waiting) {
      progress.update(results.size, rewrites.length);
      const result = await formatRewrite(project, rewrite, stop);
      if (stop.aborted) return;
      results.set(rewrite, result);
    }
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_PROCESSES) }, work));
  progress.clear();

  for (const [state, group] of groupBy(rewrites, (rewrite) => results.get(rewrite)?.state)) {
    const [first, paths] = [group[0] && results.get(group[0]), group.map(({ path }) => displayPath(path))];
    if (state === 'formatted' || state === 'skipped') for (const path of paths) report.formatted.add(path);
    if (first && (wasAskedFor || state !== 'no formatter')) report.notices.push(noticeOf(first, paths));
  }
  return results;
}

function noticeOf({ state, title, cause = '' }: Formatting, paths: string[]): string {
  return {
    formatted: `Ran the formatter on ${count(paths.length, 'rewritten file')}.`,
    skipped: `The formatter did not accept ${someOf(paths)} before the rewrite either, so it was not run there.`,
    'no formatter': `No formatter was found for ${count(paths.length, 'rewritten file')}.`,
    unsupported: `--format runs only Prettier and Biome, and this project has ${title}.`,
    missing: `${title} is not installed, so nothing was formatted.`,
    failed: `${title} failed on ${someOf(paths)}: ${cause.replace(/\.$/, '')}. It changed nothing there.`,
  }[state];
}
