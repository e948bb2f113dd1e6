import { onlyJson } from './core/supports';
import type { Tool } from './core/tool';
import { scriptOf } from './node';

export const jiti: Tool = {
  package: 'jiti',
  kind: 'runner',
  // Its Babel is bundled in.
  supports: onlyJson('>=1.19.0'),
  entries: scriptOf,
  // Other runners leave node_modules to Node.
  imports: { parsesPackages: () => true },
};
