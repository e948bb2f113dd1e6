// What a file's readers make of a fix.
import { uniqueBy } from '../collections';
import type { Reason } from '../reason';
import type { Fix } from '../old-tools/core/fix';
import { caseOf } from '../old-tools/core/limit';
import type { SourceFile } from '../old-tools/core/source-file';
import type { ToolRun } from '../old-tools/core/tool';
import { limitsHit, type LimitHit } from './limits';
import { isTestData } from './purpose';
import { isCompiledWith, isLoadedByHost, isLoadedWith, type Reader, readersOf } from './readers';

export interface Assessment {
  /** What makes the fix unsafe. */
  blockers: Reason[];
  /** What is worth saying once it is applied. */
  advice: Reason[];
  worksToday: boolean;
}

/** `failsOnHost` is what would be so if Node or a browser loaded the script as it stands. */
export function assess(file: SourceFile, fix: Fix, failsOnHost: boolean, isCheck?: boolean): Assessment {
  const hits = limitsHit(file, fix, isCheck);
  // With a part of the tsconfig missing, whether the code fails is not known either.
  const isUndecided = fix.from !== 'prefix' && hits.some(({ limit }) => limit.kind === 'install');
  const worksToday = !failsOnHost || isUndecided || worksThroughTools(file, fix);
  const holds = (each: LimitHit): boolean => each.effect !== 'warn' && (worksToday || holdsFailingCode(each, fix));
  const reasonsOf = (some: LimitHit[]): Reason[] =>
    uniqueBy(some, causeOf).map(({ reason, effect }) => (effect === 'no-fix' ? { ...reason, isManual: true } : reason));
  return {
    worksToday,
    blockers: reasonsOf(hits.filter(holds)),
    advice: reasonsOf(hits.filter((each) => !holds(each))),
  };
}

/** Whether a limit holds back the fix even of code that fails. A running program outranks a linter, and a guess. */
function holdsFailingCode({ effect, reader, isSuspected }: LimitHit, fix: Fix): boolean {
  if (effect === 'hold-if-working' || isSuspected || reader?.run.stage === 'lint') return false;
  return reader?.evidence() !== 'guessed' || (fix.from === 'assert' && mayBundleAlone(reader));
}

/** `assert` works in a bundler, so one that no script is seen to start may be all that loads the file. */
const mayBundleAlone = (reader: Reader): boolean => reader.ships() && !isLoadedByHost(reader.file);

/** The key by which equal reasons are merged: one for each copy of a tool, and one for a limit that nothing lifts. */
function causeOf({ limit, detail, reason: { code, remedy }, use }: LimitHit): string {
  if (!remedy) return code;
  const what = use && limit.versions !== undefined ? use.package().version : caseOf(limit, detail).text;
  return [code, what, remedy.action, 'name' in remedy && remedy.name, remedy.manifest].join();
}

/** Code fails only where a reader is shown to leave JSON to the host, or where no reader could load it. */
export function worksThroughTools(file: SourceFile, { form, from, hasAttribute, request }: Fix): boolean {
  if (from === 'assert') return false;
  if (isTestData(file)) return true;
  if (isLoadedByHost(file)) return false;
  if (from === 'prefix')
    return isLoadedWith(file, (use, { run }) => request && use.tool.imports?.takesPrefix?.(request, use, run));
  const lacksAttribute = from !== 'require' && !hasAttribute && file.isModuleToNode;
  if (lacksAttribute && isCompiledWith(file, (compiler) => compiler.demandsAttributes())) return false;
  if (hasAttribute && from === 'keys')
    return isLoadedWith(file, ({ tool }, reader) => tool.imports?.offersNamedJson && reader.loadsJson());
  // Nothing but a tool can load MDX.
  if (file.extension === '.mdx') return true;
  const leavesCallToNode = ({ compiler }: ToolRun): unknown =>
    form === 'dynamic' && compiler?.followsNode() && compiler.compilesToCommonJs(file);
  return readersOf(file).some((reader) => !leavesCallToNode(reader.run) && reader.loadsJson());
}
