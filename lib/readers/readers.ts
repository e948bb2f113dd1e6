// Who reads a file? Every verdict starts from this list, and rules.ts says who is on it.
import { weakMemo } from '../memo';
import { isTest } from '../project/conventions';
import type { Compiler } from '../old-tools/core/compiler';
import { isPublished } from '../old-tools/core/published';
import type { SourceFile } from '../old-tools/core/source-file';
import type { ToolRun, ToolUse } from '../old-tools/core/tool';
import { usesFor } from '../old-tools/runs/tool-uses';
import { isProjectSource, neighbourhoodOf, type Relation, runsNear } from './neighbourhood';
import { isOnlyForDevelopment } from './purpose';
import { type Evidence, mayLookAt, type Rule, ruleFor } from './rules';

/** A run that may read a file. Following imports is the costly part, so its evidence waits until it is asked for. */
export class Reader {
  private decided?: Rule;

  constructor(
    readonly run: ToolRun,
    readonly file: SourceFile,
  ) {}

  get relation(): Relation {
    return neighbourhoodOf(this.file).relationOf(this.run);
  }

  /** The rule that decides. */
  rule(): Rule {
    return (this.decided ??= ruleFor(this));
  }

  evidence(): Evidence {
    const { evidence } = this.rule();
    return this.run.isGuess && evidence !== 'none' ? 'guessed' : evidence;
  }

  reads(): boolean {
    return this.evidence() !== 'none';
  }

  why(): string {
    const { why } = this.rule();
    return typeof why === 'string' ? why : why(this);
  }

  /** Whether it puts the file into a bundle that is shipped. */
  ships(): boolean {
    return this.run.bundles() && ['proven', 'assumed'].includes(this.rule().evidence);
  }

  /** The tool that was started, and those that it hands the file to. */
  tools(): ToolUse[] {
    return usesFor(this.run, this.file);
  }

  /** Whether an import of JSON works through it with no attribute. */
  loadsJson(): boolean {
    const { run, file } = this;
    if (run.json(file) !== 'loads' || !this.reads()) return false;
    // An ES module that no test is seen to import is as likely to be run by Node.
    const isBystander = run.stage === 'test' && file.isModuleToNode && this.rule().evidence !== 'proven';
    return !isBystander || isTest(run.project, file.path);
  }

  /** Whether it is shown to hand the file, or its own output of it, to Node or Deno. */
  leavesJsonToHost(): boolean {
    const { run, file } = this;
    if (file.language === 'dts' || run.json(file) !== 'leaves' || this.rule().evidence !== 'proven') return false;
    return run.stage !== 'build' || !isBundled(file);
  }
}

/** The runs of its package, of those above it and of its dependents. They are candidates: `reads()` decides, and is costly. */
export const readersOf = weakMemo((file: SourceFile): Reader[] => runsNear(file).map((run) => new Reader(run, file)));

/** With the runs of every other package in the workspace, as far as they matter to the caller. */
export function allReadersOf(file: SourceFile, matters: (run: ToolRun) => boolean): Reader[] {
  const far = isProjectSource(file) ? neighbourhoodOf(file).far() : [];
  return [
    ...readersOf(file).filter(({ run }) => matters(run)),
    ...far.filter((run) => mayLookAt(run, file.path) && matters(run)).map((run) => new Reader(run, file)),
  ];
}

/** Whether the file is read by a run that fits a test. */
export const isReadBy = (file: SourceFile, test: (run: ToolRun) => unknown): boolean =>
  readersOf(file).some((reader) => test(reader.run) && reader.reads());

/** Whether it is loaded, and not only checked, by a tool that fits a test. */
export const isLoadedWith = (file: SourceFile, test: (use: ToolUse, reader: Reader) => unknown): boolean =>
  readersOf(file).some(
    (reader) => reader.run.stage !== 'lint' && reader.tools().some((use) => test(use, reader)) && reader.reads(),
  );

/** Whether it is compiled or checked under a tsconfig that fits a test. */
export const isCompiledWith = (file: SourceFile, test: (compiler: Compiler) => unknown): boolean =>
  isReadBy(file, ({ compiler }) => compiler?.judges(file) && test(compiler));

export const isBundled = weakMemo((file: SourceFile): boolean => readersOf(file).some((reader) => reader.ships()));

export const isLoadedByHost = weakMemo((file: SourceFile): boolean =>
  readersOf(file).some((reader) => reader.leavesJsonToHost()),
);

/** Whether the package's users get the file unbundled, as it is written or compiled. */
export function isPublishedUnbundled(file: SourceFile): boolean {
  const isOfPublished = isProjectSource(file) && isPublished(file.inProject.project, file.manifest);
  const isEntryPoint = (reader: Reader): boolean => reader.run.stage === 'publish' && reader.reads();
  return isOfPublished && (readersOf(file).some(isEntryPoint) || (!isOnlyForDevelopment(file) && !isBundled(file)));
}
