import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { esbuild } from './esbuild';
import { rollup } from './rollup';

export const unbuild: Tool = {
  package: 'unbuild',
  kind: 'bundler',
  supports: { ...AS_WRAPPED, css: false, text: '>=3.6.1' },
  detect: { configs: /^build\.config\./, configKey: 'unbuild' },
  wraps: [
    { tool: esbuild, onlyTranspiles: true, before: [['2.0.0', '0.17']] },
    { tool: rollup, before: [['3.0.0', '^3.28.1']], inRun: (run) => run.stage !== 'config' },
  ],
};
