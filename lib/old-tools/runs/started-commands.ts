// The commands that a command starts.
import { toolOfPackage, toolOfProgram } from '..';
import { packageNameOf } from '../../project/paths';
import type { Project } from '../../project/project';
import { isManagerCommand } from '../../project/scripts';
import { type Command, commandOf } from '../../project/shell';
import { node } from '../node';

/** Their arguments are text or paths, and never another command. */
export const PLAIN_PROGRAM =
  /^(?:echo|printf|rm|rimraf|del|cp|cpy|mv|ln|mkdir|chmod|cat|grep|sed|test|\[|exit|true|git|which|shx)$/;
const INSTALLS = /^(?:i|install|add|remove|uninstall|update|up|why|view|link)$/;
/** A script can call itself. */
const MOST_NESTED = 6;

/** A command, and all those that it starts. */
export function withStartedCommands(project: Project, command: Command, depth = 0): Command[] {
  const inner = depth < MOST_NESTED ? startedBy(project, command) : [];
  return [command, ...inner.flatMap((each) => withStartedCommands(project, each, depth + 1))];
}

export const startsOthers = (project: Project, command: Command): boolean => startedBy(project, command).length > 0;

/** `cross-env`, `npx`, `dotenv --`, `concurrently` and their kin are all read alike: a later word starts a command. */
function startedBy(project: Project, command: Command): Command[] {
  const { program, words } = command;
  const tool = toolOfProgram(program);
  const isLauncher = !tool || tool.detect?.launches?.(command);
  if (tool === node && !isLauncher) return startedByNode(command);
  if (!isLauncher || PLAIN_PROGRAM.test(program) || (isManagerCommand(command) && INSTALLS.test(words[1] ?? '')))
    return [];

  const quoted = words.slice(1).filter((word) => word.includes(' '));
  const lines = quoted.flatMap((line) => project.scripts.commandsIn(line.replace(/^--exec=/, ''), command.cwd));
  if (project.scripts.calledBy(command).length > 0) return [...lines, ...withExtraArguments(project, command)];

  const start = words.findIndex((word, index) => index > 0 && startsCommand(word, words[index - 1] ?? '', program));
  if (start === -1) return lines;
  const packages = isManagerCommand(command) ? project.scripts.packagesOf(command) : [];
  const folders = packages.length > 0 ? packages.map(({ folder }) => folder) : [command.cwd];
  return [...lines, ...folders.map((cwd) => commandOf(words.slice(start), { ...command, cwd }))];
}

function startsCommand(word: string, before: string, launcher: string): boolean {
  if (word.startsWith('-') || word.includes(' ') || /^(?:-p|--package|--filter|-F|workspace)$/.test(before))
    return false;
  const { program } = commandOf([word], { cwd: '', env: {} });
  const isKnown =
    (toolOfProgram(program) !== undefined && (!word.includes('/') || word.includes('.bin/'))) ||
    /^(?:p?npm|yarn)$/.test(word);
  const followsRunner =
    /^(?:--|exec|dlx|x)$/.test(before) || (/^(?:npx|bunx|pnpm|yarn)$/.test(launcher) && before === launcher);
  return isKnown || (followsRunner && !/^(?:run|exec|dlx|workspaces?)$/.test(word));
}

/** `node --flag node_modules/jest/bin/jest.js` runs Jest. */
function startedByNode(command: Command): Command[] {
  const { words, env } = command;
  const start = words.findIndex((word) => /(?:^|\/)node_modules\/(?!.*register)/.test(word) && !word.startsWith('-'));
  if (start === -1) return [];
  const program = (words[start] ?? '').replace(/\.[cm]?js$/, '');
  const packageName = packageNameOf(program.split('node_modules/').at(-1) ?? '');
  const named = toolOfProgram(program.split('/').at(-1) ?? '')
    ? program
    : (toolOfPackage(packageName)?.detect?.programs?.[0] ?? packageName);
  const NODE_OPTIONS = [env.NODE_OPTIONS, ...words.slice(1, start)].join(' ');
  return [commandOf([named, ...words.slice(start + 1)], { ...command, env: { ...env, NODE_OPTIONS } })];
}

/** `npm run build -- --module commonjs` adds to the last command of that script, and so does its environment. */
function withExtraArguments({ scripts }: Project, command: Command): Command[] {
  const { words, env, program } = command;
  return scripts.calledBy(command).flatMap(({ name, commands }) => {
    const after = words.includes('--') ? '--' : /^(?:pnpm|yarn|bun|nr)$/.test(program) ? name : undefined;
    const extra = after !== undefined && words.includes(after) ? words.slice(words.indexOf(after) + 1) : [];
    const last = commands.at(-1);
    const isDifferent = extra.length > 0 || env.NODE_OPTIONS !== undefined;
    return last && isDifferent ? { ...last, words: [...last.words, ...extra], env: { ...env, ...last.env } } : [];
  });
}
