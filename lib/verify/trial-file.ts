import { closureOf } from '../collections';
import type { DetailedFinding, Failure } from '../engine/findings';
import type { Task } from '../engine/rounds';
import { causeOf } from '../system-error';
import { contentOf } from './snapshot';

/** One content that a file can have, with the findings of the run that gives it. */
export interface Version {
  bytes: Buffer;
  findings: DetailedFinding[];
}

/** A file whose fixes are on trial. Once something else has changed it, it is never written again. */
export class TrialFile {
  /** What it is left with: its content in the last run that passed or, if none did, with its errors safely fixed. */
  proved: Version;
  /** With the fixes that doubts hold back too, once those are on trial. */
  doubtful?: Version;
  failure?: Failure;
  /** All its fixes were in the file during some run. */
  wasTried = false;
  written: Version;

  constructor(
    readonly path: string,
    readonly original: Version,
    /** What a run without --verify would write. */
    readonly fixed: Version,
    /** Gives `original` or `fixed` itself, if the content is theirs. */
    readonly versionWith: (
      settings: Partial<Pick<Task, 'errorsOnly' | 'unsafe' | 'settledDoubts'>>,
    ) => Promise<Version>,
    private readonly replace: (expected: Buffer, content: Buffer) => void,
  ) {
    this.proved = this.written = original;
  }

  /** Gives whether that changed the file. */
  write(version: Version): boolean {
    if (this.failure || version.bytes.equals(this.written.bytes)) return false;
    try {
      if (!this.holds(this.written)) throw new Error('something else changed it meanwhile');
      this.replace(this.written.bytes, version.bytes);
      this.written = version;
      this.wasTried ||= version === this.fixed;
      return true;
    } catch (error) {
      const action = version === this.proved ? 'restored, and may hold a fix that is not proved' : 'written';
      this.failure = { cause: `was not ${action}: ${causeOf(error)}` };
      return false;
    }
  }

  /** Some of the fixes in `fixed` have not passed. */
  isUnproved(): boolean {
    return !this.failure && this.proved !== this.fixed && this.proved !== this.doubtful;
  }

  holds({ bytes }: Version): boolean {
    return contentOf(this.path)?.equals(bytes) ?? false;
  }
}

/** Each file with the content to try. */
export type Versions = [TrialFile, Version][];

/** Files that load one JSON file into one bundle are kept or restored together. */
export function groupsOf(versions: Versions): Versions[] {
  const ungrouped = new Map(versions.map((entry) => [entry[0].path, entry]));
  const matesOf = ([, { findings }]: Versions[number]): Versions =>
    findings
      .flatMap(({ applied, bundleMates }) => (applied && bundleMates) || [])
      .map((path) => ungrouped.get(path))
      .filter((entry) => entry !== undefined);
  const groups: Versions[] = [];
  for (const entry of ungrouped.values()) {
    const group = [...closureOf([entry], matesOf)];
    for (const [{ path }] of group) ungrouped.delete(path);
    groups.push(group);
  }
  return groups;
}
