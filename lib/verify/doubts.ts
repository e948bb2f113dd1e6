// A doubt is a reason that running a tool can settle. --verify also tries the fixes that only doubts hold back.
import { resolve } from 'node:path';
import type { DetailedFinding } from '../engine/findings';
import { pairMemo } from '../memo';
import { isBelow } from '../project/paths';
import type { Project } from '../project/project';
import { namesRunBy } from '../tools/commands';
import { checkLine, type Checks, findChecks } from './checks';

type PlacedFinding = DetailedFinding & { path: string };

/** The commands that judge the fixes and, if they were found and not given, the scripts that were left out. */
export interface Judges {
  commands: string[];
  leftOut?: Checks['leftOut'];
}

export const judgesOf = ({ taken, leftOut }: Checks): Judges => ({ commands: taken.map(checkLine), leftOut });

/** The tools that have to pass a fix. None if it is not held back, or if anything but a doubt holds it. */
export function doubtsOf({ fix, applied, reasons }: DetailedFinding): string[] {
  const doubts = reasons.flatMap(({ doubt }) => doubt ?? []);
  return fix === 'unsafe' && !applied && doubts.length === reasons.length ? doubts : [];
}

/** The tools that each command of a check runs, with the folder of its package. */
const toolsOf = pairMemo((project: Project, check: string) =>
  project.commands
    .runBy(check, process.cwd())
    .map((command) => ({ names: namesRunBy(project, command), folder: project.manifestOf(command.cwd).folder })),
);

/** The tools that these checks run in the file's package, or in one above it. */
function toolsFor(project: Project, checks: string[], path: string): string[] {
  const tools = checks.flatMap((check) => toolsOf(project, check));
  return tools.flatMap(({ names, folder }) => (isBelow(folder, resolve(path)) ? names : []));
}

/** A program that passes a test may still fail the build that was left out. The types are the same in both. */
export function doubtsSettledBy(project: Project, { commands, leftOut = [] }: Judges, path: string): string[] {
  const builds = leftOut.flatMap(({ check, isBuild }) => (isBuild ? check : []));
  const untried = toolsFor(project, builds, path);
  return toolsFor(project, commands, path).filter((name) => name === 'typescript' || !untried.includes(name));
}

/** The findings whose fixes these checks would try. */
export function settledBy(project: Project, judges: Judges, findings: PlacedFinding[]): PlacedFinding[] {
  return findings.filter((finding) => {
    const [doubts, settled] = [doubtsOf(finding), doubtsSettledBy(project, judges, finding.path)];
    return doubts.length > 0 && doubts.every((doubt) => settled.includes(doubt));
  });
}

/** The arguments with which a run would try the most doubtful fixes. Nothing where no check could settle any. */
export function verifyOffer(
  project: Project,
  findings: PlacedFinding[],
): { count: number; doubts: string[]; args: string[] } | undefined {
  const doubtful = findings.filter((finding) => doubtsOf(finding).length > 0);
  if (doubtful.length === 0) return undefined;
  const paths = doubtful.map(({ path }) => resolve(path));
  const bare = settledBy(project, judgesOf(findChecks(project, paths)), doubtful);
  const all = judgesOf(findChecks(project, paths, { trustsBuild: true }));
  const most = settledBy(project, all, doubtful);
  if (most.length === 0) return undefined;

  // A bare --verify leaves out a build that runs an unknown program, so that one has to be named.
  const isNeeded = (check: string): boolean =>
    most.some((each) => toolsFor(project, [check], each.path).some((name) => doubtsOf(each).includes(name)));
  const args = most.length > bare.length ? ['--verify', all.commands.filter(isNeeded).join(' && ')] : ['--verify'];
  return { count: most.length, doubts: [...new Set(most.flatMap(doubtsOf))], args };
}
