// The files that a runtime or a test runner starts, and those that a command names.
import { extname, resolve } from 'node:path';
import { picomatch } from '../libraries';
import { isBelow, isModule, isRelative, relativePath, toPosix } from '../project/paths';
import { RESOLUTIONS } from '../project/resolve';
import { Arguments } from './arguments';
import type { ToolUse } from './tool';

type Place = Pick<ToolUse, 'project' | 'cwd'>;

export const PRELOAD_FLAGS = ['r', 'require', 'import', 'loader', 'experimental-loader', 'interpreter'];

export const isGlob = (pattern: string): boolean => /[*?{]|[@!+]\(|^!/.test(pattern);

export const isFolder = ({ project, cwd }: Place, name: string): boolean =>
  project.disk.kindOf(resolve(cwd, name)) === 'folder';

/** Globs start from the working folder. One that starts with `!` takes files out again. */
export function matcherOf({ cwd }: Place, globs: readonly string[]): (path: string) => boolean {
  const fromCwd = (glob: string): string =>
    toPosix(isBelow(cwd, glob) ? relativePath(cwd, glob) : glob).replace(/^(?:\.\/)+/, '');
  const wanted = globs.filter((glob) => !glob.startsWith('!')).map(fromCwd);
  const ignore = globs.filter((glob) => glob.startsWith('!')).map((glob) => fromCwd(glob.slice(1)));
  const matches = picomatch()(wanted.filter(Boolean), { dot: true, ignore: ignore.filter(Boolean) });
  return (path) => matches(relativePath(cwd, path));
}

/** Each name is a glob, or a path that may lack its ending. */
export function modulesNamed(place: Place, names: readonly string[]): string[] {
  const { project, cwd } = place;
  const globs = names.filter(isGlob);
  const plain = names.filter((name) => !isGlob(name));
  return [
    ...plain.flatMap((name) => project.resolver.resolve(resolve(cwd, name), cwd, RESOLUTIONS.bundler) ?? []),
    ...(globs.length > 0 ? project.graph.modulesBelow(cwd).filter(matcherOf(place, globs)) : []),
  ];
}

/** The modules that a command has Node load first, such as `ts-node/register`. */
export function preloadsOf({ command, args, config, tool }: ToolUse): string[] {
  const options = new Arguments(command?.env.NODE_OPTIONS?.split(' '), PRELOAD_FLAGS);
  const settings = [
    ...args.all('n', 'node-option'),
    ...(tool.preloadKeys ?? []).flatMap((key) => config().get(key).strings()),
  ];
  return [
    ...[options, args].flatMap((each) => each.all(...PRELOAD_FLAGS)),
    ...settings.flatMap((setting) => setting.split(' ')).map((word) => word.replace(/^[\w-]+=/, '')),
  ];
}

/** The first argument that is a script. The others are its own arguments, subcommands, or the values of flags. */
function scriptOf(use: ToolUse): string[] {
  const isScript = (path: string): boolean => isModule(path) || extname(path) === '';
  const name = use.args.positionals.find((word) => isModule(word) || modulesNamed(use, [word]).some(isScript));
  return modulesNamed(use, name === undefined ? (use.tool.starts ?? []) : [name]);
}

function testsOf(use: ToolUse): string[] {
  const { tool, args, config } = use;
  const { tests = [], testKeys = [], loadsJson } = tool;
  const stated = testKeys.flatMap((key) => config().stringsAt(key)).map((name) => name.replace('<rootDir>', '.'));
  // Playwright's subcommand is no folder.
  const named = [...args.positionals.slice(tool.kindIn && args.positionals[0] === 'test' ? 1 : 0), ...stated];
  const inFolder = (folder: string): string[] => {
    const anywhere = tests.filter((glob) => glob.startsWith('**/'));
    return (anywhere.length > 0 ? anywhere : ['**']).map((glob) => `${folder.replace(/\/$/, '')}/${glob}`);
  };
  const globs = named.flatMap((name) => (isFolder(use, name) ? inFolder(name) : name));
  // What a runner leaves to Node is said to fail, so there its default tests count only if it is given no others.
  const isGivenTests = globs.some((name) => /^[^!]/.test(name) && (isGlob(name) || args.positionals.includes(name)));
  return modulesNamed(use, loadsJson !== undefined && isGivenTests ? globs : [...globs, ...tests]);
}

export function entriesOf(use: ToolUse): string[] {
  if (!['runtime', 'runner', 'test-runner'].includes(use.kind)) return [];
  const own = preloadsOf(use).filter((name) => isRelative(name) || isModule(name));
  return [...(use.kind === 'test-runner' ? testsOf(use) : scriptOf(use)), ...modulesNamed(use, own)];
}
