// The commands that a report ends with.
import { resolve } from 'node:path';
import { groupBy } from '../collections';
import { isFreedByPlan, planFor, upgradesCalledFor } from '../engine/plan';
import { FILE_REASONS } from '../engine/reasons';
import { isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import type { NextSteps } from '../report/next-steps';
import { overriddenBy, type PlacedFinding, type Report } from '../report/report';
import { asArgument } from '../text/shell-words';
import { canParse, formatCommandOf, formatterOf } from '../old-tools/formatters';
import { findChecks } from '../verify/checks';
import type { Flags } from './options';
import { ownCommand, runCommandFor } from './own-command';

/** cmd.exe takes 8,191 characters. */
const LONGEST_COMMAND = 7000;
const MOST_NAMED_FILES = 8;

const isInHook = (): boolean => process.env.GIT_INDEX_FILE !== undefined || process.env.PRE_COMMIT !== undefined;

/** A tool cannot take the fix, or the next build would undo it. */
const isNeverOffered = (finding: PlacedFinding): boolean =>
  overriddenBy(finding).length > 0 || finding.reasons.some(({ code }) => code === FILE_REASONS.generated.code);

export function nextStepsFor(
  project: Project,
  flags: Flags,
  report: Report,
  source: { files: string[]; hasFolder?: boolean },
): NextSteps {
  const findings = report.findings();
  const pathsOf = (some: PlacedFinding[]): string[] => [...new Set(some.map(({ path }) => path))];
  return {
    isInHook: isInHook() || report.mode === 'staged',
    offersDoctor: report.mode === 'write' && source.hasFolder === true && !isInHook(),
    hasFiles: flags.stdinFilename === undefined,
    own: (...args) => [...ownCommand(project), ...args],
    fix() {
      const namesFiles = report.mode === 'staged' || !source.hasFolder;
      const ahead = findings.filter(
        (each) =>
          !each.applied &&
          !each.isOptional &&
          !report.unstaged.has(each.path) &&
          (each.isFixable || isFreedByPlan(each)),
      );
      return runCommandFor(project, flags, namesFiles ? pathsOf(ahead) : undefined);
    },
    stage: () => inBatches(['git', 'add'], [...report.unstaged].map(asArgument)),
    unsafe() {
      const held = findings.filter(({ fix, isFixable }) => fix === 'unsafe' && !isFixable);
      const blockedFiles = new Set(pathsOf(held.filter(isNeverOffered)));
      const open = held.filter(({ path }) => !blockedFiles.has(path));
      const files = pathsOf(open).slice(0, MOST_NAMED_FILES);
      const isWhole = blockedFiles.size === 0 && report.mode !== 'staged';
      const count = isWhole ? open.length : open.filter(({ path }) => files.includes(path)).length;
      const command = runCommandFor(project, { ...flags, unsafe: true }, isWhole ? undefined : files);
      return count > 0 ? { count, command: [...command, '--diff'] } : undefined;
    },
    upgrade() {
      const reasons = upgradesCalledFor({ advice: report.afterRewrite() });
      const inPlan = new Set(report.plan().flatMap(({ commands }) => commands.map(String)));
      return planFor(project, [{ reasons }])
        .flatMap(({ instructions, commands }) => (instructions.length > 0 ? [] : commands))
        .filter((command) => !inPlan.has(String(command)));
    },
    format() {
      const paths = report.files().flatMap(({ path, changed }) => (changed && !report.formatted.has(path) ? path : []));
      const byCommand = groupBy(report.mode === 'write' ? paths : [], (path) => {
        const formatter = formatterOf(project, resolve(path));
        return formatter && canParse(project, formatter, path) ? formatCommandOf(project, formatter).join(' ') : '';
      });
      return [...byCommand].flatMap(([start, files]) =>
        start ? inBatches(start.split(' '), files.map(asArgument)) : [],
      );
    },
    check() {
      const working = report.verification
        ? []
        : findings.filter(({ applied, severity }) => applied && severity === 'note');
      const paths = pathsOf(working)
        .map((path) => resolve(path))
        .filter((path) => !isInstalled(path));
      return paths.length > 0 ? findChecks(project, paths, { trustsBuild: true }).taken : [];
    },
    migrateRest() {
      const rest = report.leftBehindBy(source.files);
      return rest.length > 0 ? runCommandFor(project, flags, rest) : undefined;
    },
  };
}

function inBatches(start: string[], files: string[]): string[][] {
  const batches: string[][] = [];
  let length = Infinity;
  for (const file of files) {
    if (length + file.length > LONGEST_COMMAND) {
      batches.push([...start]);
      length = 0;
    }
    batches.at(-1)?.push(file);
    length += file.length + 3;
  }
  return batches;
}
