import { isTypeScript } from '../project/paths';
import { words } from './core/arguments';
import { modulesNamed } from './core/entries';
import type { Tool, ToolRun } from './core/tool';
import { node, NODE_FLAGS, preloadsOf, withPreloaded } from './node';

export const nodemon: Tool = {
  ...node,
  package: 'nodemon',
  title: undefined,
  detect: {
    valueFlags: [...NODE_FLAGS, ...words('w watch ext i ignore d delay signal')],
    launches: ({ words: args }) => args.some((word) => /^(?:-x|--exec)/.test(word)),
    configs: /^nodemon\.json$/,
    configFlags: ['config'],
    configKey: 'nodemonConfig',
    preloads: (run) => [...preloadsOf(run), ...runnersOf(run)],
  },
  // With no script, it starts the package's `main`.
  entries: (run) => (run.command && run.args.positionals.length === 0 ? modulesNamed(run, ['.']) : withPreloaded(run)),
};

/** It gives TypeScript to ts-node, unless its config names another program. */
function runnersOf({ config, entries }: ToolRun): string[] {
  const named = ['exec', 'execMap'].flatMap((key) => config().get(key).strings().flatMap(words));
  if (named.length > 0) return named.filter((word) => word !== 'node');
  return entries()?.files().some(isTypeScript) ? ['ts-node'] : [];
}
