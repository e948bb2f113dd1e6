import { isTypeScript } from '../project/paths';
import { words } from './core/arguments';
import type { Tool } from './core/tool';
import { node, NODE_FLAGS, preloadsOf } from './node';

export const nodemon: Tool = {
  ...node,
  package: 'nodemon',
  title: undefined,
  detect: {
    valueFlags: [...NODE_FLAGS, ...words('w watch ext i ignore d delay signal')],
    launches: ({ words: args }) => args.some((word) => /^(?:-x|--exec)/.test(word)),
    // It gives TypeScript to ts-node.
    preloads: (run) => [...preloadsOf(run), ...(run.entries()?.files().some(isTypeScript) ? ['ts-node'] : [])],
  },
};
