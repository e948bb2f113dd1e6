import type { DetailedFinding, Failure } from '../engine/findings';
import { peekAt } from '../project/disk';

/** One content that a file can have, with the findings that it fixes. */
export interface Version {
  bytes: Buffer;
  fixes: DetailedFinding[];
}

/** A file whose new content has not been written. */
export interface PendingFile {
  path: string;
  original: Version;
  fixed: Version;
  /** With only the fixes of errors and, unless `unsafe`, only the safe ones of those. */
  withErrorsFixed(unsafe: boolean): Promise<Version>;
  /** Throws, with the cause as its message, if the file cannot be written or does not hold what is expected. */
  write(expected: Buffer, content: Buffer): void;
}

/** A file whose fixes are on trial. Once something else has changed it, it is never written again. */
export class TrialFile {
  readonly path: string;
  readonly original: Version;
  readonly fixed: Version;
  /**
   * What it is left with: its content in the last run that passed or, if none did, with the safe fixes of its errors.
   */
  proved: Version;
  failure?: Failure;
  /** All its fixes were in the file during some run. */
  wasTried = false;
  private written: Version;

  constructor(private readonly candidate: PendingFile) {
    ({ path: this.path, original: this.original, fixed: this.fixed } = candidate);
    this.proved = this.written = this.original;
  }

  async withErrorsFixed(unsafe: boolean): Promise<Version> {
    const version = await this.candidate.withErrorsFixed(unsafe);
    return [this.original, this.fixed].find(({ bytes }) => bytes.equals(version.bytes)) ?? version;
  }

  /** Gives whether that changed the file. */
  hold(version: Version): boolean {
    if (this.failure || version.bytes.equals(this.written.bytes)) return false;
    try {
      if (this.wasChangedMeanwhile()) throw new Error('something else changed it meanwhile');
      this.candidate.write(this.written.bytes, version.bytes);
      this.written = version;
      this.wasTried ||= version === this.fixed;
      return true;
    } catch (error) {
      const action = version === this.proved ? 'restored, and may hold a fix that is not proved' : 'written';
      this.failure = { cause: `was not ${action}: ${(error as Error).message}` };
      return false;
    }
  }

  accept(): void {
    this.proved = this.written;
  }

  /** It is left without some of its fixes. */
  isRestored(): boolean {
    return !this.failure && this.written !== this.fixed;
  }

  /** It could not be restored, and no run has passed since. */
  isStuck(): boolean {
    return this.failure !== undefined && this.written !== this.proved;
  }

  wasChangedMeanwhile(): boolean {
    return !this.holds(this.written);
  }

  /** The fixes that were last written, unless something else has put the old content back. */
  fixesInFile(): DetailedFinding[] {
    return (this.holds(this.original) ? this.original : this.written).fixes;
  }

  private holds({ bytes }: Version): boolean {
    return peekAt(this.path)?.equals(bytes) ?? false;
  }
}
