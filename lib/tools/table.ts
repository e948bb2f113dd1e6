// The table of the tools that read source.
import { BUNDLERS } from './rows/bundlers';
import { CHECKERS } from './rows/checkers';
import { COMPILERS } from './rows/compilers';
import { FRAMEWORKS } from './rows/frameworks';
import { RUNTIMES } from './rows/runtimes';
import { TEST_RUNNERS } from './rows/test-runners';
import type { Tool } from './tool';

export const TOOLS: readonly Tool[] = [RUNTIMES, COMPILERS, BUNDLERS, FRAMEWORKS, TEST_RUNNERS, CHECKERS].flat();

const BY_PACKAGE = new Map(
  TOOLS.flatMap((tool) => [tool.package, ...(tool.packages ?? [])].map((name) => [name, tool])),
);
const BY_COMMAND = new Map(TOOLS.flatMap((tool) => (tool.commands ?? [tool.package]).map((name) => [name, tool])));

export const toolOfPackage = (name: string): Tool | undefined => BY_PACKAGE.get(name);

export const toolOfCommand = (program: string): Tool | undefined => BY_COMMAND.get(program);

/** For a name that a row gives. */
export function toolNamed(name: string): Tool {
  const tool = BY_PACKAGE.get(name);
  if (!tool) throw new Error(`the table of tools has no row for ${name}`);
  return tool;
}

export const titleOf = (tool: Tool): string => tool.title ?? tool.package;

/** Whether a program is a compiler or a bundler, which does nothing but build. */
export const isBuildProgram = (program: string): boolean =>
  ['compiler', 'bundler', 'transpiler'].includes(toolOfCommand(program)?.kind ?? '');
