import { closureOf } from '../collections';
import { displayPath } from '../project/paths';
import { count } from '../text/wording';
import { UsageError } from '../usage-error';
import { endOf, mentionTest } from './output';
import { type Rejection, searchFaults } from './search';
import { type Ending, wasNotFound } from './shell';
import type { TrialFile, Version } from './trial-file';

/** For the search. Confirming what it finds takes up to half as many again. */
export const MOST_RUNS = 16;

export interface VerifyRun {
  tried: string;
  /** How many files had a fix on trial. */
  files: number;
  passed: boolean;
  exitCode: number | null;
  seconds: number;
}

/** How checks ended, and those of them that changed uncommitted work. */
export type RunResult = Ending & { seconds: number; destructive: string[] };

/** Runs checks until one fails, and shows that it does. `number` counts from 1. */
export type Runner = (checks: string[], tried: string, number: number) => Promise<RunResult>;

export interface TrialChecks {
  commands: string[];
  /** They were found, and not given, so any of them may be left out. */
  areFound: boolean;
  /** The checks that a command runs, which can judge in its place. */
  partsOf?(command: string): string[];
}

/** Files that load one JSON file into one bundle are kept or restored together. */
type Group = TrialFile[];
type Versions = Map<TrialFile, Version>;

/** Runs checks on one state of the files after another, and remembers the last state that passed. */
export class Trial {
  readonly runs: VerifyRun[] = [];
  /** The checks that fail with and without the fixes of errors, and so cannot judge. With their output. */
  readonly failingChecks = new Map<string, string>();
  /** The output of the failure that explains the result. */
  failingOutput?: string;
  atFault: TrialFile[] = [];
  /** Some state passed, so that others could be compared with it. */
  hasPassed = false;
  /** The command failed on a state that it had passed on. */
  isUnreliable = false;
  /** The command passed on a state that it had failed on. */
  isFlaky = false;
  private checks: string[];

  constructor(
    private readonly offered: TrialChecks,
    private readonly files: TrialFile[],
    private readonly runner: Runner,
    private readonly stop: AbortSignal,
  ) {
    this.checks = offered.commands;
  }

  get command(): string {
    return this.checks.join(' && ');
  }

  /** Throws if it is stopped, or has no check left. However it ends, each file is left as it was proved. */
  async conduct(): Promise<void> {
    try {
      const untouched = await (this.offered.areFound ? this.dropFailingChecks() : this.runUntouched(this.command));
      this.hasPassed = untouched.exitCode === 0 || (await this.fixErrorsUntilPassing(untouched));
      if (this.hasPassed) await this.tryTheRest();
    } finally {
      for (const file of this.files) file.hold(file.proved);
    }
  }

  private async runUntouched(command: string): Promise<Ending> {
    this.hold(new Map());
    const ending = await this.run('with nothing changed', 0, [command]);
    const isMissing =
      wasNotFound(ending) && (this.checks.length === 1 || ending.output.trim().split('\n').length === 1);
    if (isMissing) throw new UsageError(`--verify could not run \`${command}\`: ${endOf(ending.output).at(-1)}`);
    return ending;
  }

  /** Gives how the checks that stay end on the untouched project. */
  private async dropFailingChecks(): Promise<Ending> {
    const endings = await this.sortOut(this.checks);
    const parts = [...new Set([...this.failingChecks.keys()].flatMap((check) => this.offered.partsOf?.(check) ?? []))];
    this.checks = [...this.checks, ...parts];
    for (const [part, ending] of await this.sortOut(parts)) endings.set(part, ending);

    const staying = this.checks.flatMap((check) => endings.get(check) ?? []);
    const ending = staying.find(({ exitCode }) => exitCode !== 0) ?? staying[0];
    if (ending) return ending;
    const names = [...this.failingChecks.keys()].map((check) => `\`${check}\``).join(', ');
    throw new UsageError(`every check already fails (${names}), so none can judge the fixes. Nothing was changed.`);
  }

  /** Drops those that fail with the fixes of errors too. Gives how each ends on the untouched project. */
  private async sortOut(checks: string[]): Promise<Map<string, Ending>> {
    const endings = new Map<string, Ending>();
    for (const check of checks) endings.set(check, await this.runUntouched(check));
    const failing = checks.filter((check) => this.checks.includes(check) && endings.get(check)?.exitCode !== 0);
    const errorFixes = failing.length > 0 ? await this.errorFixes(true) : new Map<TrialFile, Version>();
    const fixedFiles = this.hold(errorFixes).length;
    for (const check of failing) {
      const ending =
        fixedFiles > 0
          ? await this.run(`with the fixes of errors in ${count(fixedFiles, 'file')}`, fixedFiles, [check])
          : undefined;
      if (ending?.exitCode !== 0) this.failingChecks.set(check, (ending ?? endings.get(check))?.output ?? '');
    }
    this.hold(new Map());
    this.checks = this.checks.filter((check) => !this.failingChecks.has(check));
    return endings;
  }

  /** Node 22 may be what broke the project, so a command that fails gets the fixes of errors: first the safe ones. */
  private async fixErrorsUntilPassing(untouched: Ending): Promise<boolean> {
    // Both are worked out before any file is written.
    const [safe, all] = [await this.errorFixes(false), await this.errorFixes(true)];
    let ending = (await this.attempt('the fixes of errors', safe)) ?? untouched;
    if (ending.exitCode !== 0) ending = (await this.attempt('the unsafe fixes of errors too', all)) ?? ending;
    if (ending.exitCode === 0) return true;
    // That code fails on Node 22 whatever else does, so its safe fixes stay.
    for (const [file, version] of safe) file.proved = version;
    this.failingOutput = ending.output;
    return false;
  }

  private async errorFixes(unsafe: boolean): Promise<Versions> {
    const versions: Versions = new Map();
    for (const file of this.files) versions.set(file, await file.withErrorsFixed(unsafe));
    return versions;
  }

  private async tryTheRest(): Promise<void> {
    const isOpen = (file: TrialFile): boolean => !file.failure && file.proved !== file.fixed;
    const open = (): Group[] => groupsOf(this.files.filter(isOpen));
    const rejection = await this.tryFixes(open(), 'all fixes');
    if (!rejection || open().length === 0) return;
    const budget = this.runs.length + MOST_RUNS - 2;
    const candidates = await searchFaults(
      { changes: open(), rejection },
      { runsLeft: () => budget - this.runs.length, attempt: (groups) => this.tryFixes(groups, 'the fixes') },
    );
    await this.confirm(candidates.slice(0, MOST_RUNS / 2 - 1));
  }

  /** A fix is blamed only once it has failed a second time, and the command has then passed without it. */
  private async confirm(candidates: Group[]): Promise<void> {
    const confirmed: Group[] = [];
    for (const group of candidates) {
      this.hold(new Map());
      if (await this.tryFixes([group], 'a second try of the fixes')) confirmed.push(group);
      else this.isFlaky ||= group.every(({ failure }) => !failure);
    }
    if (this.files.every((file) => file.failure || file.proved === file.fixed)) return;

    this.hold(new Map());
    const control = await this.run('without the fixes that failed', 0);
    // A file that could not be restored may be what failed every run.
    if (this.files.some((file) => file.isStuck())) return;
    this.isUnreliable = control.exitCode !== 0;
    if (this.isUnreliable) this.failingOutput = control.output;
    else this.atFault = confirmed.flat();
  }

  private async tryFixes(groups: Group[], what: string): Promise<Rejection<Group> | undefined> {
    const ending = await this.attempt(what, new Map(groups.flat().map((file) => [file, file.fixed])));
    if (!ending || ending.exitCode === 0) return undefined;
    this.failingOutput ??= ending.output;
    const isMentioned = mentionTest(ending.output);
    return { names: (group) => group.some(({ path }) => isMentioned(path)) };
  }

  /** The other files are as they were proved. Nothing if that is the state that was last run. */
  private async attempt(what: string, versions: Versions): Promise<Ending | undefined> {
    if (this.hold(versions).length === 0) return undefined;
    const tried = [...versions].flatMap(([file, version]) => (file.failure || version === file.proved ? [] : file));
    const [only] = tried.length === 1 ? tried : [];
    const ending = await this.run(
      `with ${what} in ${only ? displayPath(only.path) : count(tried.length, 'file')}`,
      tried.length,
    );
    if (ending.exitCode === 0) for (const file of this.files) file.accept();
    return ending;
  }

  /** Gives the files that had to be written. */
  private hold(versions: Versions): TrialFile[] {
    return this.files.filter((file) => file.hold(versions.get(file) ?? file.proved));
  }

  private async run(state: string, files: number, checks = this.checks): Promise<Ending> {
    this.stop.throwIfAborted();
    const tried = checks.length === this.checks.length ? state : `\`${checks.join(' && ')}\` ${state}`;
    const { seconds, destructive, ...ending } = await this.runner(checks, tried, this.runs.length + 1);
    // A command can answer the signal with status 0, and has then proved nothing.
    this.runs.push({
      tried,
      files,
      passed: ending.exitCode === 0 && !this.stop.aborted,
      exitCode: ending.exitCode,
      seconds,
    });
    this.stop.throwIfAborted();
    if (!this.offered.areFound || destructive.length === 0) return ending;
    this.checks = this.checks.filter((check) => !destructive.includes(check));
    if (this.checks.length === 0) throw new UsageError('no check is left to judge the fixes.');
    // What was left out has no say, and may have kept the others from running.
    return checks.length > 1 ? this.run(state, files) : ending;
  }
}

function groupsOf(files: TrialFile[]): Group[] {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const listsOf = ({ fixed }: TrialFile): string[][] =>
    fixed.fixes.flatMap(({ bundleMates }) => (bundleMates ? [bundleMates] : []));
  const followed = new Set<string[]>();
  const matesOf = (file: TrialFile): TrialFile[] =>
    listsOf(file)
      .filter((list) => !followed.has(list) && followed.add(list))
      .flatMap((list) => list.flatMap((path) => byPath.get(path) ?? []));
  const groups: Group[] = [];
  const grouped = new Set<TrialFile>();
  for (const file of files) {
    if (grouped.has(file)) continue;
    const group = [...closureOf([file], matesOf)].sort((a, b) => (a.path < b.path ? -1 : 1));
    for (const member of group) grouped.add(member);
    groups.push(group);
  }
  return groups;
}
