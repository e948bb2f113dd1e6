import { dirname, resolve } from 'node:path';
import { uniqueBy } from '../collections';
import type { Failure, FileReport, Outcome, ReportedFinding } from '../engine/findings';
import { isFreedByPlan, planFor, type Step } from '../engine/plan';
import type { Configuration, Preferences } from '../engine/settings';
import type { Transform } from '../engine/transform';
import { once } from '../memo';
import { displayPath, isInside, relativePath } from '../project/paths';
import type { Project } from '../project/project';
import { type Reason, withAdvice } from '../reason';
import type { Verification } from '../verify/verification';

export type PlacedFinding = ReportedFinding & { path: string };

interface Summary {
  files: number;
  changed: number;
  failed: number;
  applied: number;
  /** These two count the findings that were not applied. */
  errors: number;
  notes: number;
}

/** With more findings than this, a report shows no diffs. */
export const MOST_DIFFS = 5;

/** What a run found and did. */
export class Report {
  checked = 0;
  /** Sentences about the run as a whole. */
  readonly notices: string[] = [];
  /** Notices that are printed before the summary. */
  readonly caveats: string[] = [];
  /** The old and new text of the first few files that would change. */
  readonly previews = new Map<string, [before: string, after: string]>();
  /** The rewritten files that `--format` has dealt with. */
  readonly formatted = new Set<string>();
  /** Where a file that `--assume-esm` rewrote still needs CommonJS. */
  commonJsLeft: { path: string; line: number; column: number; name: string }[] = [];
  verification?: Verification;
  readonly transforms: readonly Transform[];
  readonly isVerbose: boolean;
  private readonly byPath = new Map<string, FileReport>();

  /** `mode` is the flag that keeps the run from writing, if there is one. */
  constructor(
    readonly project: Project,
    private readonly configuration: Configuration,
    readonly mode: 'write' | 'check' | 'diff' | 'staged',
  ) {
    this.transforms = configuration.transforms;
    this.isVerbose = configuration.preferencesIn(process.cwd()).verbose ?? false;
  }

  preferencesFor(absolutePath: string): Preferences {
    return this.configuration.preferencesIn(dirname(absolutePath));
  }

  add(absolutePath: string, outcome: Outcome, original?: Buffer): void {
    const { problem, bytes, failure } = outcome;
    if (problem) this.add(problem.path, { findings: [], failure: { cause: problem.cause } });
    if (outcome.findings.length === 0 && !failure) return;
    const path = displayPath(absolutePath);
    if (bytes && original && (this.mode !== 'write' || failure) && this.previews.size < MOST_DIFFS)
      this.previews.set(path, [original.toString(), bytes.toString()]);
    const isLenient = this.mode !== 'write' && this.preferencesFor(absolutePath).failOn === 'error';
    const findings = outcome.findings.map((finding) => ({
      ...finding,
      isFixable: finding.applied,
      isOptional: isLenient && finding.applied && finding.severity === 'note',
      applied: finding.applied && this.mode === 'write' && !failure,
    }));
    this.byPath.set(path, { path, changed: bytes !== undefined && !failure, failure, findings });
  }

  /** For fixes that were reported as written, and are not in the file after all. */
  takeBack(absolutePath: string, isUndone: (finding: ReportedFinding) => boolean, failure?: Failure): void {
    const file = this.byPath.get(displayPath(absolutePath));
    if (!file) return;
    for (const finding of file.findings) finding.applied &&= !isUndone(finding);
    Object.assign(file, { changed: file.findings.some(({ applied }) => applied), failure });
  }

  /** The files that have something to say, sorted the same way on every machine. */
  files(): FileReport[] {
    return [...this.byPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** GitHub takes every path from the repository's root. A checkout that was downloaded has no `.git` to mark that. */
  fromRepositoryRoot(): { root: string; files: FileReport[] } {
    const [folder, workspace] = [process.cwd(), process.env.GITHUB_WORKSPACE];
    const downloaded = workspace && isInside(workspace, folder) ? workspace : folder;
    const root = this.project.disk.repositoryRootOf(folder) ?? downloaded;
    return { root, files: this.files().map((file) => ({ ...file, path: relativePath(root, resolve(file.path)) })) };
  }

  findings(): PlacedFinding[] {
    return this.files().flatMap(({ path, findings }) => findings.map((finding) => ({ ...finding, path })));
  }

  /** Notes that stay are only counted, so that healthy code gets a quiet check. */
  isListed(finding: ReportedFinding): boolean {
    return isRequired(finding) || this.isVerbose;
  }

  /** The steps that free what is held back, or that fix what `--unsafe` has made a tool fail on. */
  readonly plan: () => Step[] = once(() => {
    const findings = this.findings();
    const overriding = this.fixesMade().map((finding) => ({ reasons: overriddenBy(finding) }));
    return planFor(this.project, [...findings.filter((each) => !each.isFixable && isFreedByPlan(each)), ...overriding]);
  });

  /** The modules outside these files that share a JSON module with a fix that was written. */
  leftBehindBy(files: string[]): string[] {
    const groups = new Set(this.findings().map(({ applied, bundleMates }) => (applied && bundleMates) || []));
    const sharing = [...groups].flat();
    const taken = new Set(files);
    return [...new Set(sharing)].filter((path) => !taken.has(path)).map(displayPath);
  }

  /** The fixes that were written, or that the patch holds. */
  fixesMade(): PlacedFinding[] {
    return this.findings().filter(({ applied, isFixable }) => applied || (isFixable && this.mode === 'diff'));
  }

  /** The warnings and advice that go with those fixes. */
  afterRewrite(): Reason[] {
    const reasons = this.fixesMade().flatMap(({ advice }) => advice);
    // The advice for a doubt is to try the fix, which is made by now.
    return uniqueBy(reasons, ({ message }) => message).map((each) => (each.doubt ? { ...each, advice: '' } : each));
  }

  /**
   * For the machine-readable reports: the limits that findings met, each once, what a rewrite calls for, and the
   * notices.
   */
  advice(findings: ReportedFinding[] = this.findings()): string[] {
    const limits = findings
      .flatMap((finding) => (finding.applied ? overriddenBy(finding) : finding.reasons))
      .filter(({ tool, remedy, kind }) => tool ?? remedy ?? kind === 'tool');
    const sentences = [...limits, ...this.afterRewrite()].map(withAdvice);
    const left = this.commonJsLeft.map(
      (use) => `${placeOf(use.path, use)}: \`${use.name}\` is not defined in an ES module.`,
    );
    return [...left, ...new Set(sentences), ...this.caveats, ...this.notices];
  }

  summary(): Summary {
    const files = [...this.byPath.values()];
    const findings = files.flatMap((file) => file.findings);
    const left = findings.filter(({ applied }) => !applied);
    const errors = left.filter(({ severity }) => severity === 'error').length;
    return {
      files: this.checked,
      changed: files.filter(({ changed }) => changed).length,
      failed: files.filter(({ failure }) => failure).length,
      applied: findings.length - left.length,
      errors,
      notes: left.length - errors,
    };
  }

  exitCode(): 0 | 1 | 2 {
    const { failed, errors } = this.summary();
    if (failed > 0) return 2;
    const isRejected = this.verification?.result === 'restored' || this.verification?.result === 'unproved';
    const hasLostWork = this.verification?.changedByChecks.some(({ copy }) => copy);
    const failsCheck = this.mode !== 'write' && this.findings().some(isRequired);
    return errors + this.commonJsLeft.length > 0 || isRejected || hasLostWork || failsCheck ? 1 : 0;
  }
}

/** Whether a check fails for it. */
const isRequired = ({ severity, isFixable, isOptional }: ReportedFinding): boolean =>
  severity === 'error' || (isFixable && !isOptional);

/** The reasons that say a tool cannot take a finding's fix. Only `--unsafe` overrides them. */
export const overriddenBy = ({ reasons }: ReportedFinding): Reason[] =>
  reasons.filter(({ kind }) => kind !== 'behaviour');

export const filesOf = (findings: PlacedFinding[]): string[] => [...new Set(findings.map(({ path }) => path))];

/** `path:line:column`, as far as those are known. */
export function placeOf(path: string, { line, column }: { line?: number; column?: number }): string {
  return line === undefined ? path : `${path}:${line}:${column}`;
}
