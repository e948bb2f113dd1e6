// Finds the scripts with which a project checks itself, and leaves out those that would do more than check.
import { resolve } from 'node:path';
import type { Script, UnwrappedCommand } from '../project/commands';
import { isIgnoredByGit } from '../project/git';
import { scriptCommand } from '../project/manager-commands';
import type { Manifest } from '../project/manifest';
import type { Project } from '../project/project';
import { isBuildProgram } from '../tools/table';
import { commandLine } from '../text/shell-words';
import { sideEffectOf } from './side-effects';

export interface Checks {
  /** Each as the words of a command. */
  taken: string[][];
  leftOut: { check: string; why: string; isBuild: boolean }[];
  /** For each check that is taken, those that it calls, which are not taken a second time. */
  parts: Map<string, string[]>;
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

/** A check as a line for the shell that runs it. */
export const checkLine = (words: string[]): string =>
  commandLine(words, process.platform === 'win32' ? 'cmd' : 'posix');

/**
 * The root's checks, or those of the working folder's package, and those of each package whose files change.
 * `trustsBuild` is for checks that a person will start, who knows what the build's own steps do.
 */
export function findChecks(project: Project, changedFiles: readonly string[], { trustsBuild = false } = {}): Checks {
  const around = project.manifestsAbove(process.cwd()).slice(0, 2);
  const changed = changedFiles.flatMap((path) => project.file(path).manifests().slice(0, 1));
  const main = around.find((manifest) => checksOf(project, manifest, trustsBuild).taken.length > 0);
  const members = new Set(around.flatMap(project.workspaces.membersOf));
  // Any other package is an example or a fixture, which the project's install does not cover.
  const manifests = new Set(main ? [main, ...changed.filter((each) => members.has(each))] : [...around, ...changed]);
  const found = [...manifests].map((manifest) => checksOf(project, manifest, trustsBuild));
  return {
    taken: found.flatMap(({ taken }) => taken),
    leftOut: found.flatMap(({ leftOut }) => leftOut),
    parts: new Map(found.flatMap(({ parts }) => [...parts])),
  };
}

function checksOf(project: Project, manifest: Manifest, trustsBuild: boolean): Checks {
  const scripts = [...project.commands.scriptsOf(manifest).values()];
  const wordsOf = ({ name }: Script): string[] => scriptCommand(project, manifest, name);
  const lineOf = (script: Script): string => checkLine(wordsOf(script));
  const leftOut: Checks['leftOut'] = [];
  const acceptable = (names: RegExp | undefined, isMain: boolean): Script[] =>
    scripts.filter((script) => {
      if (!names?.test(script.name)) return false;
      const why = whyNot(project, script, trustsBuild);
      if (why !== undefined && isMain) leftOut.push({ check: lineOf(script), why, isBuild: script.name === 'build' });
      return why === undefined;
    });
  const found = Object.values(KINDS).flatMap(([main, parts]) => {
    const mains = acceptable(main, true);
    return mains.length > 0 ? mains : acceptable(parts, false);
  });
  const runs = (whole: Script, part: Script): boolean => project.commands.withCalled([whole]).has(part);
  const partsOf = (whole: Script): Script[] => found.filter((script) => runs(whole, script) && !runs(script, whole));
  // The members of a workspace see each other through what they build, so that comes first.
  const isRoot = project.workspaces.membersOf(manifest).length > 0;
  const rank = ({ name }: Script): number => (isRoot && name === 'build' ? 0 : 1);
  const called = found.flatMap(partsOf);
  const taken = [...new Set(found)].filter((script) => !called.includes(script)).sort((a, b) => rank(a) - rank(b));
  const parts = new Map(taken.map((whole) => [lineOf(whole), partsOf(whole).map(lineOf)]));
  return { taken: taken.map(wordsOf), leftOut, parts };
}

/** Nothing for a script that only checks, as far as its commands and those that it calls show. */
function whyNot(project: Project, script: Script, trustsBuild: boolean): string | undefined {
  const commands = [...project.commands.withCalled([script])].flatMap((each) => each.commands());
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
function onlyBuilds({ disk }: Project, { program, words, cwd, isWrapper }: UnwrappedCommand): boolean {
  if (!CHANGES_PATHS.test(program)) return isWrapper || isBuildProgram(program) || /^(?:echo|mkdir)$/.test(program);
  const paths = words.slice(1).filter((word) => !word.startsWith('-'));
  // The name that is added asks whether all in that folder is ignored, which a rule such as `dist/` says.
  const isOutput = (path: string): boolean => !/[$~]/.test(path) && isIgnoredByGit(disk, resolve(cwd, path, '_'));
  return paths.slice(program === 'cp' ? -1 : 0).every(isOutput);
}
