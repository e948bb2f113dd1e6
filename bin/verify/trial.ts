import { displayPath } from '../../lib/project/paths';
import type { VerifyRun } from '../report';
import { paintFor, print, printable, STDERR } from '../terminal';
import { UsageError } from '../usage-error';
import { count } from '../wording';
import { endOf, mentionTest } from './output';
import { type Rejection, searchFaults } from './search';
import { type Ending, runInShell, wasNotFound } from './shell';
import type { TrialFile, Version } from './trial-file';

export const MOST_RUNS = 16;

/** Runs the command on one state of the files after another, and remembers the last state that passed. */
export class Trial {
  readonly runs: VerifyRun[] = [];
  /** The output of the failure that explains the result. */
  failingOutput?: string;
  atFault: TrialFile[] = [];

  constructor(
    private readonly command: string,
    private readonly files: TrialFile[],
    private readonly moduleFolders: string[],
    private readonly stop: AbortSignal,
  ) {}

  /** Throws if it is stopped. However it ends, each file is left as it was proved. */
  async conduct(): Promise<void> {
    try {
      if (await this.findPassingStart()) await this.tryTheRest();
    } finally {
      for (const file of this.files) file.hold(file.proved);
    }
  }

  /** Node 22 may be what broke the project, so a command that fails gets the fixes of errors: first the safe ones. */
  private async findPassingStart(): Promise<boolean> {
    let ending = await this.run('with nothing changed', 0);
    if (wasNotFound(ending)) {
      throw new UsageError(`--verify could not run \`${this.command}\`: ${endOf(ending.output).at(-1)}`);
    }
    if (ending.exitCode !== 0) {
      // Both are worked out before any file is written.
      const stages = [{ unsafe: false }, {}].map(
        (settings) => new Map(this.files.map((file) => [file, file.versionWith({ ...settings, errorsOnly: true })])),
      );
      for (const [index, versions] of stages.entries()) {
        if (ending.exitCode === 0) break;
        ending =
          (await this.attempt(index === 0 ? 'the fixes of errors' : 'the unsafe fixes of errors too', versions)) ??
          ending;
      }
      // That code fails on Node 22 whatever else does, so its safe fixes stay.
      if (ending.exitCode !== 0) for (const [file, version] of stages[0] ?? []) file.proved = version;
    }
    if (ending.exitCode !== 0) this.failingOutput = ending.output;
    return ending.exitCode === 0;
  }

  private async tryTheRest(): Promise<void> {
    const open = (): TrialFile[] => this.files.filter((file) => !file.failure && file.proved !== file.fixed);
    const attempt = async (files: TrialFile[], what: string): Promise<Rejection<TrialFile> | undefined> => {
      const ending = await this.attempt(what, new Map(files.map((file) => [file, file.fixed])));
      if (!ending || ending.exitCode === 0) return undefined;
      this.failingOutput ??= ending.output;
      const isMentioned = mentionTest(ending.output);
      return { names: ({ path }) => isMentioned(path) };
    };
    const rejection = await attempt(open(), 'all fixes');
    if (!rejection || open().length === 0) return;
    const atFault = await searchFaults(
      { changes: open(), rejection },
      { runsLeft: () => MOST_RUNS - this.runs.length, attempt: (files) => attempt(files, 'the fixes') },
    );
    // Such a file may be what failed every run.
    if (!this.files.some((file) => file.isStuck())) this.atFault = atFault;
  }

  /** The other files are as they were proved. Nothing if that is the state that was last run. */
  private async attempt(what: string, versions: Map<TrialFile, Version>): Promise<Ending | undefined> {
    const changed = this.files.filter((file) => file.hold(versions.get(file) ?? file.proved));
    if (changed.length === 0) return undefined;
    const tried = [...versions].flatMap(([file, version]) => (file.failure || version === file.proved ? [] : file));
    const [only] = tried.length === 1 ? tried : [];
    const ending = await this.run(
      `with ${what} in ${only ? displayPath(only.path) : count(tried.length, 'file')}`,
      tried.length,
    );
    if (ending.exitCode === 0) for (const file of this.files) file.accept();
    return ending;
  }

  private async run(tried: string, files: number): Promise<Ending> {
    print(STDERR, printable(`Run ${this.runs.length + 1}, ${tried}: `));
    const start = performance.now();
    const ending = await runInShell(this.command, this.moduleFolders, this.stop);
    const seconds = Math.round((performance.now() - start) / 100) / 10;
    const { exitCode, signal } = ending;
    // A command can answer the signal with status 0, and has then proved nothing.
    const passed = exitCode === 0 && !this.stop.aborted;
    this.runs.push({ tried, files, passed, exitCode, seconds });
    const word = this.stop.aborted ? 'interrupted' : passed ? 'passed' : `failed (${signal ?? `exit ${exitCode}`})`;
    print(STDERR, `${paintFor(STDERR)(passed ? 'green' : 'red', word)} after ${seconds} s\n`);
    this.stop.throwIfAborted();
    return ending;
  }
}
