import { availableParallelism } from 'node:os';
import { groupBy } from '../collections';
import type { Transform } from '../engine/transform';
import { displayPath } from '../project/paths';
import { Progress } from '../report/progress';
import { count, someOf } from '../text/wording';
import { formatRewrite, type Formatting } from '../verify/format';
import { causeOf } from './files/causes';
import type { Flags } from './options';
import { finish, handleAll, type Rewrite, type Run, writeRewrite } from './run';
import { interruption, statusAfter } from './signals';

const MOST_PROCESSES = 8;

/** Every rewrite is written before any is formatted, so an interruption loses none. */
export async function runAndFormat(flags: Flags, transforms: readonly Transform[]): Promise<number> {
  const rewrites: Rewrite[] = [];
  const run = handleAll(flags, transforms, (rewrite) => {
    writeRewrite(rewrite);
    rewrites.push(rewrite);
  });
  const stop = interruption();
  for (const [{ path, after, write }, bytes] of await formatAll(run, rewrites, stop)) {
    try {
      if (!bytes.equals(after)) write(after, bytes);
    } catch (error) {
      run.report.formatted.delete(displayPath(path));
      run.report.notices.push(`${displayPath(path)} has its fixes, but was not formatted: ${causeOf(error)}.`);
    }
  }
  if (stop.aborted) run.report.notices.push('Interrupted. Every fix is written, but not every file is formatted.');
  return statusAfter(stop, finish(flags, run));
}

/**
 * Gives the formatted content of each rewrite that it got to, and tells the report what became of them. Writes nothing.
 */
export async function formatAll(
  { project, report }: Run,
  rewrites: Rewrite[],
  stop: AbortSignal,
  wasAskedFor = true,
): Promise<Map<Rewrite, Buffer>> {
  const progress = new Progress('Formatting: ');
  const results = new Map<Rewrite, Formatting>();
  const waiting = rewrites.values();
  const work = async (): Promise<void> => {
    for (const rewrite of waiting) {
      progress.update(results.size, rewrites.length);
      const result = await formatRewrite(project, rewrite.path, rewrite.before, rewrite.after, stop);
      if (stop.aborted) return;
      results.set(rewrite, result);
    }
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_PROCESSES) }, work));
  progress.clear();

  const inOrder = rewrites.flatMap((rewrite) =>
    results.has(rewrite) ? { ...(results.get(rewrite) as Formatting), path: displayPath(rewrite.path) } : [],
  );
  for (const { path, state } of inOrder) if (state === 'formatted' || state === 'skipped') report.formatted.add(path);
  for (const [state, [first, ...others]] of groupBy(inOrder, (result) => result.state)) {
    const isSilent = state === 'no formatter' && !wasAskedFor;
    if (first && !isSilent)
      report.notices.push(
        noticeOf(
          first,
          [first, ...others].map(({ path }) => path),
        ),
      );
  }
  return new Map([...results].map(([rewrite, { bytes }]) => [rewrite, bytes]));
}

function noticeOf(result: Formatting, paths: string[]): string {
  const [files, stays] = [count(paths.length, 'rewritten file'), 'The fixes are written unformatted.'];
  switch (result.state) {
    case 'formatted':
      return `Ran the formatter on ${files}.`;
    case 'skipped':
      return `The formatter did not accept ${someOf(paths)} before the rewrite either, so it was not run there.`;
    case 'no formatter':
      return `No formatter was found for ${files}.`;
    case 'unsupported':
      return `--format runs only Prettier and Biome, and this project has ${result.formatter.title}.`;
    case 'missing':
      return `${result.formatter.title} is not installed. ${stays}`;
    case 'failed':
      return `${result.formatter.title} failed on ${someOf(paths)}: ${result.cause.replace(/\.$/, '')}. ${stays}`;
  }
}
