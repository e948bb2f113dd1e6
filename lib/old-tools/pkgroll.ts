import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { esbuild } from './esbuild';
import { rollup } from './rollup';

export const pkgroll: Tool = {
  package: 'pkgroll',
  kind: 'bundler',
  supports: { ...AS_WRAPPED, css: false, text: '>=2.26.0' },
  wraps: [
    { tool: esbuild, onlyTranspiles: true, before: [['2.0.2', '0.18']] },
    { tool: rollup, before: [['2.0.2', '^3.27.0']] },
  ],
};
