// The commands that a report ends with.
import { resolve } from 'node:path';
import { groupBy, uniqueBy } from '../collections';
import { isFreedByPlan, planFor, upgradesCalledFor } from '../engine/plan';
import { FILE_REASONS } from '../engine/reasons';
import { isConfig, isTestOrTestData } from '../project/conventions';
import { execCommand, scriptCommand } from '../project/manager-commands';
import { entryOf } from '../project/manifest';
import { isInstalled, relativePath } from '../project/paths';
import type { Project } from '../project/project';
import type { NextSteps, Suggestion } from '../report/steps';
import { filesOf, overriddenBy, type PlacedFinding, type Report } from '../report/report';
import { asArgument } from '../text/shell-words';
import { agreeing, someOf } from '../text/wording';
import { findChecks } from '../verify/checks';
import { verifyOffer } from '../verify/doubts';
import { formatCommandFor } from '../verify/formatters';
import { conversionOffers, markAsEsm } from './commonjs';
import type { Flags } from './options';
import { ownCommand, runCommandFor } from './own-command';
import type { Source } from './sources';

const MOST_NAMED_FILES = 8;

export function nextStepsFor(
  project: Project,
  flags: Flags,
  report: Report,
  source: Pick<Source, 'files' | 'hasFolder'>,
): NextSteps {
  const { GIT_INDEX_FILE, PRE_COMMIT } = process.env;
  const isInHook = GIT_INDEX_FILE !== undefined || PRE_COMMIT !== undefined || report.mode === 'staged';
  const findings = report.findings();
  const fixed = findings.filter(({ applied }) => applied);
  return {
    isInHook,
    givesCommands: flags.stdinFilename === undefined && flags.keptByNpm === undefined,
    own: (...args) => [...ownCommand(project), ...args],
    fix() {
      const open = findings.filter(({ applied, isOptional }) => !applied && !isOptional);
      const files = filesOf(open.filter((each) => each.isFixable || isFreedByPlan(each)));
      return runCommandFor(project, flags, source.hasFolder ? undefined : files);
    },
    followUps() {
      const rest = report.leftBehindBy(source.files);
      const migrateRest = rest.length > 0 ? [runCommandFor(project, flags, rest)] : [];
      return [
        { text: 'migrate the other modules that load the same JSON:', commands: migrateRest },
        ...(isInHook ? [] : [...markAsEsm(project, report), ...stepsAfter(project, report, fixed)]),
      ];
    },
    offers() {
      // Where a check fails only for errors, the fixes of working code are not pressed on anyone.
      const isQuiet = isInHook || findings.some(({ isOptional }) => isOptional);
      const held = findings.filter(({ fix, isFixable }) => fix === 'unsafe' && !isFixable);
      const isWanted = !isQuiet || held.some(({ severity }) => severity === 'error');
      const unsafe = isWanted ? unsafeOffer(project, flags, held) : [];
      if (isQuiet) return unsafe;
      const foundNothing = findings.length === 0 && source.hasFolder && report.checked > 0;
      const mayStillFail = foundNothing || fixed.some(({ transform }) => transform === 'assert-to-with');
      const offersDoctor = mayStillFail && report.mode === 'write' && report.exitCode() === 0;
      return [
        {
          text: 'If Node still fails, this looks at dependencies and build output:',
          commands: offersDoctor ? [[...ownCommand(project), '--doctor']] : [],
        },
        ...conversionOffers(project, flags, report, source.files),
        ...unsafe,
        ...doubtOffer(project, flags, report),
      ];
    },
  };
}

/** What the fixes that were written call for. */
function stepsAfter(project: Project, report: Report, fixed: PlacedFinding[]): Suggestion[] {
  const upgrades = planFor(project, [{ reasons: upgradesCalledFor({ advice: report.afterRewrite() }) }]).flatMap(
    ({ instructions, commands }) => (instructions.length > 0 ? [] : commands),
  );

  // The formatter may be the tool that --unsafe has overridden.
  const forced = new Set(filesOf(fixed.filter((finding) => overriddenBy(finding).length > 0)));
  const unformatted = filesOf(fixed).filter((path) => !report.formatted.has(path) && !forced.has(path));
  const byFormatter = groupBy(unformatted, (path) => formatCommandFor(project, resolve(path))?.join('\0'));
  const formats = [...byFormatter].flatMap(([start, files]) =>
    start ? [[...start.split('\0'), ...files.map(asArgument)]] : [],
  );

  const pathsOf = (severity: string): string[] =>
    filesOf(fixed.filter((each) => each.severity === severity))
      .map((path) => resolve(path))
      .filter((path) => !isInstalled(path));
  const builds = uniqueBy(
    pathsOf('error').flatMap((path) => buildCommandsFor(project, path)),
    String,
  );
  const migrated = report.verification ? [] : pathsOf('note');
  const checks = migrated.length > 0 ? findChecks(project, migrated, { trustsBuild: true }).taken : [];
  return [
    // The formatter may be among them, so they come first.
    { text: 'upgrade the tools that cannot take the fixes:', commands: upgrades },
    { text: 'format the changed files:', commands: formats },
    { text: 'build again, since old output may still have the errors:', commands: builds },
    { text: 'run your own checks:', commands: checks.filter((check) => !builds.map(String).includes(String(check))) },
  ];
}

/** Source counts as compiled if Node could not run it as it stands, or if it lies in `src`. */
function buildCommandsFor(project: Project, path: string): string[][] {
  const file = project.file(path);
  const manifest = project.manifestOf(file.folder);
  const isCompiled = !/\.[cm]?js$/.test(path) || /^(?:src|source)\//.test(relativePath(manifest.folder, path));
  if (!isCompiled || isConfig(path) || isTestOrTestData(project, path)) return [];
  for (const each of file.manifests()) {
    const script = ['build', 'compile'].find((name) => entryOf(each, 'scripts', name) !== undefined);
    if (script) return [scriptCommand(project, each, script)];
  }
  const { outDir, noEmit } = file.tsconfig()?.fields.compilerOptions ?? {};
  return outDir && !noEmit ? [execCommand(project, manifest, ['tsc'])] : [];
}

/** Leaves out each file with a fix that a tool cannot take, or that the next build would undo. */
function unsafeOffer(project: Project, flags: Flags, held: PlacedFinding[]): Suggestion[] {
  const isBlocked = (finding: PlacedFinding): boolean =>
    overriddenBy(finding).length > 0 || finding.reasons.some(({ code }) => code === FILE_REASONS.generated.code);
  const blocked = new Set(filesOf(held.filter(isBlocked)));
  const open = held.filter(({ path }) => !blocked.has(path));
  const files = blocked.size > 0 || flags.staged ? filesOf(open).slice(0, MOST_NAMED_FILES) : undefined;
  const { length } = open.filter(({ path }) => files?.includes(path) ?? true);
  if (length === 0) return [];
  const fixes = agreeing(length, 'fix that is', 'fixes that are');
  const command = [...runCommandFor(project, { ...flags, unsafe: true }, files), '--diff'];
  return [{ text: `Optional: to look at ${length} ${fixes} held back, and may not be safe:`, commands: [command] }];
}

function doubtOffer(project: Project, flags: Flags, report: Report): Suggestion[] {
  const refused = new Set(report.verification?.refused);
  const offer = verifyOffer(
    project,
    report.findings().filter(({ path, isFixable }) => !isFixable && !refused.has(path)),
  );
  if (!offer || (offer.args[1] ?? true) === flags.verify) return [];
  const fixes = `${offer.count} more ${agreeing(offer.count, 'fix', 'fixes')}`;
  const text = `${someOf(offer.doubts)} may take ${fixes}. To try ${agreeing(offer.count, 'it', 'them')} with your own checks:`;
  return [{ text, commands: [[...runCommandFor(project, flags), ...offer.args]] }];
}
