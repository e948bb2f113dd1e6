import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { esbuild } from './esbuild';

export const wrangler: Tool = {
  package: 'wrangler',
  title: 'Wrangler',
  kind: 'bundler',
  supports: AS_WRAPPED,
  wraps: [{ tool: esbuild, before: [['4.0.0', '0.17']] }],
};
