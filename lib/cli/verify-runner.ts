// Runs the checks of --verify, shows each run, and notes the files that a check changed.
import { displayPath } from '../project/paths';
import { painted, print, printable, STDERR } from '../report/terminal';
import { someOf } from '../text/wording';
import type { Exit } from '../verify/shell';
import type { Snapshot } from '../verify/snapshot';
import type { Runner } from '../verify/trial';
import type { Verification } from '../verify/verification';

/** Adds to `changes` what each check changed. `paths` are the files on trial. */
export function runnerFor(
  start: (check: string) => Promise<Exit>,
  stop: AbortSignal,
  snapshot: Snapshot | undefined,
  paths: string[],
  changes: Verification['changedByChecks'],
): Runner {
  return async (checks, title) => {
    print(STDERR, printable(`${title}: `));
    const [startTime, lines, destructive] = [performance.now(), new Array<string>(), new Array<string>()];
    let exit: Exit = { exitCode: 0, signal: null, output: '' };
    for (const check of checks) {
      if (exit.exitCode !== 0 || stop.aborted) break;
      const changedSince = snapshot?.watch(paths);
      exit = await start(check);
      const changed = changedSince?.() ?? [];
      for (const { path, copy } of changed)
        changes.push({ check, path: displayPath(path), copy: copy && displayPath(copy) });
      const names = changed.map(({ path }) => displayPath(path));
      if (names.length > 0) lines.push(`${printable(`  \`${check}\` changed or removed ${someOf(names, 10)}`)}\n`);
      if (changed.some(({ copy }) => copy)) destructive.push(check);
    }
    const seconds = Math.round((performance.now() - startTime) / 100) / 10;
    const failure = stop.aborted
      ? 'interrupted'
      : exit.exitCode !== 0 && `failed (${exit.signal ?? `exit ${exit.exitCode}`})`;
    print(
      STDERR,
      `${painted(STDERR, failure ? 'red' : 'green', failure || 'passed')} after ${seconds} s\n${lines.join('')}`,
    );
    return { ...exit, seconds, destructive };
  };
}
