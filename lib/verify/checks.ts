// Finds the scripts with which a project checks itself, and leaves out those that would do more than check.
import { resolve } from 'node:path';
import { memo } from '../memo';
import { isIgnoredByGit } from '../project/git';
import { scriptCommand } from '../project/manager-commands';
import type { Manifest } from '../project/manifest';
import type { Project } from '../project/project';
import { isManagerCommand, type Script } from '../project/scripts';
import type { Command } from '../project/shell';
import { isBuildProgram } from '../old-tools';
import { startsOthers, withStartedCommands } from '../old-tools/runs/started-commands';
import { sideEffectOf } from '../old-tools/side-effects';

export interface Checks {
  /** Each as the words of a command. */
  taken: string[][];
  leftOut: { command: string[]; why: string }[];
  /** The checks that are not taken because one that is taken runs them. */
  parts: { command: string[]; whole: string[] }[];
}

const CHANGES_PATHS = /^(?:cp|rm|rimraf|del|del-cli|premove)$/;

/** For each kind of check, the names of its script and then, should that be missing or left out, those of its parts. */
const KINDS: Record<string, [main: RegExp, parts?: RegExp]> = {
  types: [
    /^(?:type-?checks?|types|tsc|(?:check|test|lint)[:-](?:types?|tsc?|typecheck)|(?:types?|ts)[:-]check)$/,
    /^type-?check:/,
  ],
  lint: [/^lint$/, /^(?:lint[:-]|(?:es|ox)lint$|biome)/],
  format: [/^(?:(?:format|fmt|prettier)[:-]check|(?:check|test|lint)[:-](?:format|prettier)|check)$/],
  build: [/^build$/],
  test: [/^test$/, /^test:(?:unit|run|ci|once)$/],
};

/**
 * The root's checks, or those of the working folder's package, and those of each package whose files change.
 * `trustsBuild` is for checks that a person will start, who knows what the build's own steps do.
 */
export function findChecks(project: Project, changedFiles: readonly string[], { trustsBuild = false } = {}): Checks {
  const around = project.manifestsAbove(process.cwd()).slice(0, 2);
  const changed = [...new Set(changedFiles.flatMap((path) => project.file(path).manifests().slice(0, 1)))];
  const checksIn = memo((manifest: Manifest) => checksOf(project, manifest, trustsBuild));
  const hasChecks = (manifest: Manifest): boolean => checksIn(manifest).taken.length > 0;
  const main = around.find(hasChecks);
  const members = new Set(around.flatMap(project.workspaces.membersOf));
  // Any other package is an example or a fixture, which the project's install does not cover.
  const others = changed.filter((manifest) => !main || members.has(manifest));
  const found = [...new Set([...(main ? [main] : around), ...others])].map(checksIn);
  const commandOf = ({ manifest, name }: Script): string[] => scriptCommand(project, manifest, name);
  return {
    taken: found.flatMap(({ taken }) => taken).map(commandOf),
    leftOut: found.flatMap(({ leftOut }) => leftOut).map(({ script, why }) => ({ command: commandOf(script), why })),
    parts: found
      .flatMap(({ parts }) => parts)
      .map(({ script, whole }) => ({ command: commandOf(script), whole: commandOf(whole) })),
  };
}

interface PackageChecks {
  taken: Script[];
  leftOut: { script: Script; why: string }[];
  parts: { script: Script; whole: Script }[];
}

function checksOf(project: Project, manifest: Manifest, trustsBuild: boolean): PackageChecks {
  const scripts = [...project.scripts.of(manifest).values()];
  const leftOut: PackageChecks['leftOut'] = [];
  const acceptable = (names: RegExp | undefined, isMain: boolean): Script[] =>
    scripts.filter((script) => {
      if (!names?.test(script.name)) return false;
      const why = whyNot(project, script, trustsBuild);
      if (why !== undefined && isMain) leftOut.push({ script, why });
      return why === undefined;
    });
  const found = Object.values(KINDS).flatMap(([main, parts]) => {
    const mains = acceptable(main, true);
    return mains.length > 0 ? mains : acceptable(parts, false);
  });
  const isPartOf = (script: Script, whole: Script): boolean =>
    project.scripts.runWith(whole).has(script) && !project.scripts.runWith(script).has(whole);
  const isRunByAnother = (script: Script): boolean => found.some((other) => isPartOf(script, other));
  // The members of a workspace see each other through what they build.
  const isFirst = ({ name }: Script): number =>
    Number(name === 'build' && project.workspaces.membersOf(manifest).length > 0);
  const taken = [...new Set(found)].filter((script) => !isRunByAnother(script)).sort((a, b) => isFirst(b) - isFirst(a));
  const parts = taken.flatMap((whole) =>
    found.filter((each) => isPartOf(each, whole)).map((script) => ({ script, whole })),
  );
  return { taken, leftOut, parts };
}

/** Nothing for a script that only checks, as far as its commands and those that it calls show. */
function whyNot(project: Project, script: Script, trustsBuild: boolean): string | undefined {
  const written = [...project.scripts.runWith(script)].flatMap(({ commands }) => commands);
  const commands = written.flatMap((command) => withStartedCommands(project, command));
  if (commands.every(({ program }) => /^(?:echo|exit|true)$/.test(program))) return 'it checks nothing';
  for (const command of commands) {
    const does = sideEffectOf(command);
    if (does !== undefined) return `\`${command.words.join(' ')}\` ${does}`;
  }
  const unknown =
    script.name === 'build' && !trustsBuild ? commands.find((command) => !onlyBuilds(project, command)) : undefined;
  if (!unknown) return undefined;
  const why = CHANGES_PATHS.test(unknown.program)
    ? 'changes files that git does not ignore'
    : 'is no known compiler or bundler';
  return `\`${unknown.words.join(' ')}\` ${why}`;
}

/** A compiler or a bundler, something that only starts other commands, or a change to ignored output. */
function onlyBuilds(project: Project, command: Command): boolean {
  const { program, words, cwd } = command;
  if (isBuildProgram(program)) return true;
  if (CHANGES_PATHS.test(program)) {
    const paths = words.slice(1).filter((word) => !word.startsWith('-'));
    return paths
      .slice(program === 'cp' ? -1 : 0)
      .every((path) => !/[$~]/.test(path) && isIgnoredByGit(project.disk, resolve(cwd, path, '_')));
  }
  const onlyLaunches =
    startsOthers(project, command) && (isManagerCommand(command) || /^(?:npx|bunx|dotenv)$/.test(program));
  return /^(?:echo|mkdir)$/.test(program) || project.scripts.calledBy(command).length > 0 || onlyLaunches;
}
