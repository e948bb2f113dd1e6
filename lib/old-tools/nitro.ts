import { dropsAttribute, importsPackage, undoesAttribute } from './core/common-limits';
import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { esbuild } from './esbuild';
import { rollup } from './rollup';

export const nitro: Tool = {
  package: 'nitropack',
  title: 'Nitro',
  codes: 'nitro',
  kind: 'bundler',
  supports: { ...AS_WRAPPED, css: false, text: '>=2.14.0' },
  detect: {
    programs: ['nitro', 'nitropack'],
    configs: /^nitro\.config\./,
    generates: { folder: '.nitro', command: ['nitro', 'prepare'] },
  },
  wraps: [{ tool: esbuild, onlyTranspiles: true }, { tool: rollup }],
  limits: [
    undoesAttribute({
      code: 'nitro-drops-attribute',
      versions: '<2.13.5',
      inBundle: true,
      inSetup: ({ run }) => run.config().objectsWith('external').length > 0,
      when: importsPackage,
      effects: { require: 'hold', attribute: 'warn' },
      message: dropsAttribute,
      cure: { upgrade: '2.13.5' },
    }),
  ],
};
