import { groupBy } from '../collections';
import { displayPath } from '../project/paths';
import { count } from '../text/wording';
import { UsageError } from '../usage-error';
import { doubtsOf } from './doubts';
import { endOf, namedIn } from './output';
import { type Judge, searchDoubtful, searchFaults } from './search';
import { type Exit, wasNotFound } from './shell';
import { groupsOf, type TrialFile, type Version, type Versions } from './trial-file';
import type { VerifyRun } from './verification';

/** Counted from the first run that passes. */
const MOST_RUNS = 24;
/** Of those, this many are kept for confirming what the search finds. */
const CONFIRMING_RUNS = 8;

/** Runs checks until one fails. `destructive` are those that changed uncommitted work. */
export type Runner = (checks: string[], title: string) => Promise<Exit & { seconds: number; destructive: string[] }>;

export interface TrialChecks {
  commands: string[];
  /** For checks that were found, and so may be left out: the checks that each of them calls. */
  parts?: Map<string, string[]>;
  /** The doubts that some of the checks settle for a file. */
  settles(checks: string[], path: string): string[];
}

/** Runs checks on one state of the files after another, and remembers the last state that passed. */
export class Trial {
  readonly runs: VerifyRun[] = [];
  /** The checks that fail with and without the fixes of errors, and so cannot judge. With their output. */
  readonly failingChecks = new Map<string, string>();
  checks: string[];
  /** The output of the failure that explains the result. */
  failingOutput?: string;
  atFault: TrialFile[] = [];
  /** The files that are left without the fixes that doubts hold back. */
  refused: TrialFile[] = [];
  /** Some state passed, so that others could be compared with it. */
  hasPassed = false;
  /** The checks have not failed since they last passed. */
  isPassing = false;
  /** The command failed on a state that it had passed on. */
  isUnreliable = false;
  isAtLimit = false;
  private lastRun = Infinity;

  constructor(
    private readonly offered: TrialChecks,
    readonly files: TrialFile[],
    private readonly runner: Runner,
    private readonly stop: AbortSignal,
  ) {
    this.checks = offered.commands;
  }

  /** Throws if it is stopped, or has no check left. However it ends, each file is left as it was proved. */
  async conduct(): Promise<void> {
    try {
      const { parts } = this.offered;
      const untouched = await (parts ? this.dropFailingChecks(parts) : this.runUntouched(this.checks.join(' && ')));
      this.isPassing = this.hasPassed = untouched.exitCode === 0 || (await this.fixErrorsUntilPassing(untouched));
      this.lastRun = this.runs.length + MOST_RUNS - 1;
      if (this.hasPassed) await this.tryAllFixes();
      if (this.isPassing) await this.tryDoubtfulFixes();
    } finally {
      this.write([]);
    }
  }

  private async runUntouched(check: string): Promise<Exit> {
    this.write([]);
    const exit = await this.run('with nothing changed', 0, [check]);
    const lines = endOf(exit.output).trim().split('\n');
    if (wasNotFound(exit) && (this.checks.length === 1 || lines.length === 1))
      throw new UsageError(`--verify could not run \`${check}\`: ${lines.at(-1)}`);
    return exit;
  }

  /** A check that fails even with the errors fixed gives way to those that it calls. Gives the worst untouched exit. */
  private async dropFailingChecks(parts: Map<string, string[]>): Promise<Exit> {
    const kept: Exit[] = [];
    const waiting = new Set(this.checks);
    for (const check of waiting) {
      const untouched = await this.runUntouched(check);
      if (!this.checks.includes(check)) continue;
      const files = untouched.exitCode === 0 ? 0 : this.write(await this.errorFixes(true));
      const exit = files
        ? await this.run(`with the fixes of errors in ${count(files, 'file')}`, files, [check])
        : untouched;
      if (exit.exitCode === 0) {
        kept.push(untouched);
        continue;
      }
      this.failingChecks.set(check, exit.output);
      for (const part of parts.get(check) ?? []) if (!waiting.has(part)) this.checks = [...this.checks, part];
      this.checks = this.checks.filter((other) => other !== check);
      for (const other of this.checks) waiting.add(other);
    }
    this.write([]);
    const worst = kept.find(({ exitCode }) => exitCode !== 0) ?? kept[0];
    if (worst) return worst;
    const names = [...this.failingChecks.keys()].map((check) => `\`${check}\``).join(', ');
    throw new UsageError(`every check already fails (${names}), so none can judge the fixes. Nothing was changed.`);
  }

  /** Node 22 may be what broke the project, so a command that fails gets the fixes of errors: first the safe ones. */
  private async fixErrorsUntilPassing(untouched: Exit): Promise<boolean> {
    // Both are worked out before any file is written.
    const [safe, all] = [await this.errorFixes(false), await this.errorFixes(true)];
    let exit = (await this.attempt('the fixes of errors', safe)) ?? untouched;
    if (exit.exitCode !== 0) exit = (await this.attempt('the unsafe fixes of errors too', all)) ?? exit;
    if (exit.exitCode === 0) return true;
    // That code fails on Node 22 whatever else does, so its safe fixes stay.
    for (const [file, version] of safe) file.proved = version;
    this.failingOutput = exit.output;
    return false;
  }

  /** `unsafe` allows the unsafe ones, if the settings do. */
  private async errorFixes(unsafe: boolean): Promise<Versions> {
    const versions: Versions = [];
    const settings = { errorsOnly: true, ...(!unsafe && { unsafe }) };
    for (const file of this.files) versions.push([file, await file.versionWith(settings)]);
    return versions;
  }

  private async tryAllFixes(): Promise<void> {
    const open = (): Versions[] =>
      groupsOf(this.files.filter((file) => file.isUnproved()).map((file) => [file, file.fixed]));
    const isNamed = await this.judge('all fixes').attempt(open());
    if (!isNamed || open().length === 0) return;
    const suspects = await searchFaults([{ changes: open(), isNamed }], this.judge('the fixes', CONFIRMING_RUNS));

    // A fix is blamed only once it has failed a second time, and the command has then passed without it.
    const confirmed: Versions = [];
    for (const group of suspects.slice(0, CONFIRMING_RUNS - 1)) {
      this.write([]);
      if (await this.judge('a second try of the fixes').attempt([group])) confirmed.push(...group);
    }
    if (open().length > 0 && (await this.passesWithoutFailedFixes())) this.atFault = confirmed.map(([file]) => file);
  }

  /** They come last, so that they cost no other fix. And only now is it known which checks can judge. */
  private async tryDoubtfulFixes(): Promise<void> {
    const held = ({ findings }: Version): number => findings.filter(({ applied }) => !applied).length;
    const versions: Versions = [];
    for (const file of this.files.filter(({ fixed }) => held(fixed) > 0)) {
      const version = await file.versionWith({ settledDoubts: this.offered.settles(this.checks, file.path) });
      if (version !== file.original && held(version) < held(file.fixed))
        versions.push([file, (file.doubtful = version)]);
    }
    const groups = groupsOf(versions).filter((group) => group.every(([file]) => !file.failure && !file.isUnproved()));
    const doubtsIn = (group: Versions): string[] => group.flatMap(([{ fixed }]) => fixed.findings.flatMap(doubtsOf));
    const sets = groupBy(groups, (group) => [...new Set(doubtsIn(group))].sort().join());
    await searchDoubtful([...sets.values()], this.judge('the doubtful fixes', 1));
    // A doubt that a check confirms is no failure.
    this.refused = groups.flat().flatMap(([file]) => (file.failure || file.proved === file.doubtful ? [] : file));
    if (!this.isPassing) await this.passesWithoutFailedFixes();
  }

  /** This last run also rebuilds whatever a failing build has left. */
  private async passesWithoutFailedFixes(): Promise<boolean> {
    this.write([]);
    const { exitCode, output } = await this.run('without the fixes that failed', 0);
    // A file that could not be restored may be what failed every run.
    if (this.files.some(({ failure, written, proved }) => failure && written !== proved)) return false;
    this.isUnreliable = exitCode !== 0;
    if (this.isUnreliable) this.failingOutput = output;
    return !this.isUnreliable;
  }

  /** `reserve` is the number of runs that it leaves for later. */
  private judge(what: string, reserve = 0): Judge<Versions> {
    return {
      runsLeft: () => {
        const left = this.lastRun - reserve - this.runs.length;
        this.isAtLimit ||= left <= 0;
        return left;
      },
      attempt: async (groups) => {
        const exit = await this.attempt(what, groups.flat());
        if (!exit || exit.exitCode === 0) return undefined;
        this.failingOutput ??= exit.output;
        const isNamed = namedIn(exit.output);
        return (group) => group.some(([{ path }]) => isNamed(path));
      },
    };
  }

  /** Runs the checks on these versions, which are proved if they pass. Nothing if no file had to be written. */
  private async attempt(what: string, versions: Versions): Promise<Exit | undefined> {
    if (versions.length === 0 || this.write(versions) === 0) return undefined;
    const paths = versions.flatMap(([file, version]) => (file.failure || version === file.proved ? [] : file.path));
    const where = paths.length === 1 ? paths.map(displayPath).join() : count(paths.length, 'file');
    const exit = await this.run(`with ${what} in ${where}`, paths.length);
    if (exit.exitCode === 0) for (const file of this.files) file.proved = file.written;
    return exit;
  }

  /** Writes these versions, and every other file as it was proved. Gives how many files that changed. */
  private write(versions: Versions): number {
    const byFile = new Map(versions);
    return this.files.filter((file) => file.write(byFile.get(file) ?? file.proved)).length;
  }

  private async run(state: string, files: number, checks = this.checks): Promise<Exit> {
    this.stop.throwIfAborted();
    const tried = checks.length === this.checks.length ? state : `\`${checks.join(' && ')}\` ${state}`;
    const { seconds, destructive, ...exit } = await this.runner(checks, `Run ${this.runs.length + 1}, ${tried}`);
    // A command can answer the signal with status 0, and has then proved nothing.
    this.isPassing = exit.exitCode === 0 && !this.stop.aborted;
    this.runs.push({ tried, files, passed: this.isPassing, exitCode: exit.exitCode, seconds });
    this.stop.throwIfAborted();
    if (!this.offered.parts || destructive.length === 0) return exit;
    this.checks = this.checks.filter((check) => !destructive.includes(check));
    // The check that is now left out may be the one that a doubt needs.
    if (this.checks.length === 0 || this.files.some(({ doubtful }) => doubtful))
      throw new UsageError('no check is left to judge the fixes.');
    // It has no say, and may have kept the others from running.
    return checks.length > 1 ? this.run(state, files) : exit;
  }
}
