// What a file's tools make of a fix.
import { uniqueBy } from '../collections';
import { weakMemo } from '../memo';
import { isWithin } from '../project/package';
import type { Reason } from '../reason';
import { BUILD_RULES, rulesOf } from './columns';
import { type Fix, selects } from './fix';
import { worksThroughTools } from './loading';
import { toolsNear } from './near';
import { pinsOnlyOldNodes } from './node-rules';
import { PACKAGE_RULES } from './package-rules';
import { plainReasonOf, reasonOf } from './reasons';
import { scopeOf } from './scope';
import type { SourceFile } from './source-file';
import type { Rule, ToolUse } from './tool';
import { withWrapped } from './use';

export interface Assessment {
  /** What makes the fix unsafe. */
  blockers: Reason[];
  /** What is worth saying once it is applied. */
  advice: Reason[];
  worksToday: boolean;
}

/** A rule that a fix has met. */
export interface Objection {
  rule: Rule<never>;
  reason: Reason;
  /** Missing for a rule that no tool has. */
  use?: ToolUse;
  /** The version is known only as a range, which has versions on both sides of the rule. */
  isSuspected?: boolean;
  /** A running program outranks a linter, and a tool that is not seen to load the file. */
  holdsRepairs: boolean;
}

/** The rules that a tool has at its version. */
const rulesFor = weakMemo((use: ToolUse) =>
  [...rulesOf(use.tool), ...BUILD_RULES].flatMap((rule) => {
    const fit = (!rule.inBundle || use.kind === 'bundler') && (!rule.versions || isWithin(use.package, rule.versions));
    return fit ? { rule, isSuspected: fit === 'maybe' } : [];
  }),
);

/** Those of one tool and of what it wraps, whether or not it counts for the file. */
export function objectionsOf(outer: ToolUse, file: SourceFile, fix: Fix): Omit<Objection, 'holdsRepairs'>[] {
  return withWrapped(outer, file).flatMap((use) =>
    rulesFor(use).flatMap(({ rule, isSuspected }) => {
      const detail = selects(rule.on ?? {}, fix) && (rule.when ? rule.when({ use, file, fix }) : true);
      return detail ? { rule, use, isSuspected, reason: reasonOf(rule, detail, use, isSuspected) } : [];
    }),
  );
}

export function objectionsTo(file: SourceFile, fix: Fix): Objection[] {
  return toolsNear(file).flatMap((use) => {
    const objections = objectionsOf(use, file, fix);
    const scope = objections.length > 0 ? scopeOf(use, file) : undefined;
    return scope
      ? objections.map((each) => ({ ...each, holdsRepairs: Boolean(scope.holdsRepairs) && !each.isSuspected }))
      : [];
  });
}

/** The warnings of the package follow a rewrite, so a check need not work them out. */
function objectionsOfPackage(file: SourceFile, fix: Fix, isCheck?: boolean): Objection[] {
  return PACKAGE_RULES.flatMap((rule) => {
    const detail = selects(rule.on ?? {}, fix) && !(isCheck && rule.effect === 'warn') && rule.when?.({ file, fix });
    return detail ? { rule, reason: plainReasonOf(rule, '', detail, file.manifest.path), holdsRepairs: true } : [];
  });
}

/** `failsOnHost` is what would be so if Node or a browser loaded the script as it stands. */
export function assess(file: SourceFile, fix: Fix, failsOnHost: boolean, isCheck?: boolean): Assessment {
  const objections = [...objectionsTo(file, fix), ...objectionsOfPackage(file, fix, isCheck)];
  // With a part of the tsconfig missing, whether the code fails is not known either.
  const isUndecided =
    fix.from !== 'prefix' && objections.some(({ rule, holdsRepairs }) => rule.kind === 'install' && holdsRepairs);
  const worksToday =
    !failsOnHost || isUndecided || (fix.from === 'assert' ? pinsOnlyOldNodes(file) : worksThroughTools(file, fix));
  const stopsRepair = ({ rule, holdsRepairs }: Objection): boolean => holdsRepairs && !rule.repairs?.includes(fix.from);
  const holds = (each: Objection): boolean => each.rule.effect !== 'warn' && (worksToday || stopsRepair(each));
  const reasonsOf = (some: Objection[]): Reason[] => uniqueBy(some, causeOf).map(({ reason }) => reason);
  return {
    worksToday,
    blockers: reasonsOf(objections.filter(holds)),
    advice: reasonsOf(objections.filter((each) => !holds(each))),
  };
}

/** The key by which equal reasons are merged: one for each step of the plan and each doubt, or else one for the code. */
function causeOf({ reason: { code, remedy, doubt, tool } }: Objection): string {
  return remedy ? JSON.stringify([code, remedy, 'version' in remedy && tool?.version]) : `${code} ${doubt}`;
}
