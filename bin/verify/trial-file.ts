import { readFileSync } from 'node:fs';
import type { Finding } from '../../lib/finding';
import { causeOf } from '../files/causes';
import type { Failure, FileSettings } from '../outcome';
import type { Report } from '../report';
import type { Rewrite } from '../run';

/** One content that a file can have, with the findings that it fixes. */
export interface Version {
  bytes: Buffer;
  fixes: Finding[];
}

const keyOf = ({ transform, line, column }: Finding): string => `${transform}:${line}:${column}`;

/** A file whose fixes are on trial. Once something else has changed it, it is never written again. */
export class TrialFile {
  readonly path: string;
  readonly original: Version;
  readonly fixed: Version;
  /** What it is left with: its content in the last run that passed or, if none did, with its safe repairs. */
  proved: Version;
  failure?: Failure;
  private written: Version;

  constructor(private readonly rewrite: Rewrite) {
    this.path = rewrite.path;
    this.original = { bytes: rewrite.before, fixes: [] };
    this.fixed = { bytes: rewrite.after, fixes: rewrite.findings.filter(({ applied }) => applied) };
    this.proved = this.written = this.original;
  }

  /** With fewer fixes than `fixed`, or as many. */
  versionWith(settings: Partial<FileSettings>): Version {
    const { bytes, findings } = this.rewrite.outcomeWith(settings);
    if (!bytes) return this.original;
    return bytes.equals(this.fixed.bytes) ? this.fixed : { bytes, fixes: findings.filter(({ applied }) => applied) };
  }

  /** Gives whether that changed the file. */
  hold(version: Version): boolean {
    if (this.failure || version.bytes.equals(this.written.bytes)) return false;
    try {
      if (this.wasChangedMeanwhile()) throw new Error('something else changed it meanwhile');
      this.rewrite.write(this.written.bytes, version.bytes);
      this.written = version;
      return true;
    } catch (error) {
      const action = version === this.proved ? 'restored, and may hold a fix that is not proved' : 'written';
      this.failure = { cause: `was not ${action}: ${causeOf(error)}` };
      return false;
    }
  }

  accept(): void {
    this.proved = this.written;
  }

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

  /** The report took every fix for written. */
  correct(report: Report): void {
    const { fixes } = this.holds(this.original) ? this.original : this.written;
    const kept = new Set(fixes.map(keyOf));
    report.takeBack(this.path, (finding) => !kept.has(keyOf(finding)), this.failure);
  }

  private holds({ bytes }: Version): boolean {
    try {
      return readFileSync(this.path).equals(bytes);
    } catch {
      return false;
    }
  }
}
