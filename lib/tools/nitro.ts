import { ALL } from './core/change';
import { importsPackage, undoesAttribute } from './core/limits';
import type { Tool } from './core/tool';
import { esbuild } from './esbuild';
import { rollup } from './rollup';

export const nitro: Tool = {
  name: 'nitropack',
  title: 'Nitro',
  role: 'bundler',
  programs: ['nitro', 'nitropack'],
  configFiles: /^nitro\.config\./,
  generates: { folder: '.nitro', command: ['nitro', 'prepare'] },
  wraps: [{ tool: esbuild, role: 'transpiler' }, { tool: rollup }],
  limits: [
    undoesAttribute('nitro-drops-attribute', 'drops the attribute of an external import', {
      versions: '<2.13.5',
      inBundle: true,
      inSetup: ({ job }) => job.config().objectsWith('external').length > 0,
      when: importsPackage,
      upgrade: { version: '2.13.5' },
      advises: ALL,
    }),
  ],
};
