import { onlyJson } from './core/supports';
import type { Tool } from './core/tool';
import { esbuild } from './esbuild';
import { NODE_FLAGS, scriptOf } from './node';

const LIKE_NODE = {
  kind: 'runner',
  supports: onlyJson('as-wrapped'),
  detect: { valueFlags: [...NODE_FLAGS, 'tsconfig', 'ignore', 'include', 'exclude'] },
  entries: scriptOf,
} satisfies Partial<Tool>;

export const tsx: Tool = {
  ...LIKE_NODE,
  package: 'tsx',
  imports: { offersNamedJson: true },
  wraps: [{ tool: esbuild, before: [['4.7.0', '0.18']] }],
};

export const esno: Tool = { ...LIKE_NODE, package: 'esno', wraps: [{ tool: tsx, before: [['4.0.0', '3']] }] };

export const esbuildRegister: Tool = {
  ...LIKE_NODE,
  package: 'esbuild-register',
  wraps: [{ tool: esbuild, isPeer: true }],
};
