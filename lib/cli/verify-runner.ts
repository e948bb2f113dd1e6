// Runs the checks of --verify, shows each run, and notes the files that a check changed.
import { displayPath } from '../project/paths';
import type { Project } from '../project/project';
import { paintFor, print, printable, STDERR } from '../report/terminal';
import { someOf } from '../text/wording';
import { type Ending, runInShell } from '../verify/shell';
import type { Damage, Snapshot } from '../verify/snapshot';
import type { Runner } from '../verify/trial';

/** The files that changed or vanished while one check ran. */
export interface CheckDamage {
  check: string;
  files: Damage[];
}

export class CheckRunner {
  readonly damage: CheckDamage[] = [];

  constructor(
    private readonly project: Project,
    private readonly snapshot: Snapshot | undefined,
    private readonly filesOnTrial: string[],
    private readonly stop: AbortSignal,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  readonly run: Runner = async (checks, tried, number) => {
    print(STDERR, printable(`Run ${number}, ${tried}: `));
    const [start, known] = [performance.now(), this.damage.length];
    let ending: Ending = { exitCode: 0, signal: null, output: '' };
    for (const check of checks) if (ending.exitCode === 0 && !this.stop.aborted) ending = await this.runOne(check);

    const seconds = Math.round((performance.now() - start) / 100) / 10;
    const passed = ending.exitCode === 0 && !this.stop.aborted;
    const failure = this.stop.aborted ? 'interrupted' : `failed (${ending.signal ?? `exit ${ending.exitCode}`})`;
    print(STDERR, `${paintFor(STDERR)(passed ? 'green' : 'red', passed ? 'passed' : failure)} after ${seconds} s\n`);
    const damage = this.damage.slice(known);
    for (const { check, files } of damage) {
      const names = someOf(
        files.map(({ path }) => displayPath(path)),
        10,
      );
      print(STDERR, `${printable(`  \`${check}\` changed or removed ${names}`)}\n`);
    }
    const destructive = damage.filter(({ files }) => files.some(({ copy }) => copy)).map(({ check }) => check);
    return { ...ending, seconds, destructive };
  };

  private async runOne(check: string): Promise<Ending> {
    const start = (): Promise<Ending> =>
      runInShell(check, this.project.disk.moduleFolders(process.cwd()), this.stop, this.env);
    if (!this.snapshot) return start();
    const changesSince = this.snapshot.watch(this.filesOnTrial);
    const ending = await start();
    const files = changesSince();
    if (files.length > 0) this.damage.push({ check, files });
    return ending;
  }
}
