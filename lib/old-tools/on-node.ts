// Programs that hand the JavaScript which they are given to Node, as it stands.
import { isJavaScript } from '../project/paths';
import { words } from './core/arguments';
import { modulesNamed } from './core/entries';
import type { Tool } from './core/tool';
import { node, PRELOAD_FLAGS, preloadsOf } from './node';

function onNode(name: string): Tool {
  return {
    ...node,
    package: name,
    title: undefined,
    codes: 'node',
    detect: { valueFlags: PRELOAD_FLAGS, preloads: preloadsOf, onlyAsCommand: true },
    entries: (run) => modulesNamed(run, run.args.positionals.filter(isJavaScript)),
  };
}

export const ON_NODE: Tool[] = words('forever jasmine pm2 qunit tape uvu zx').map(onNode);
