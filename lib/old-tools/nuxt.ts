import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { vite } from './vite';
import { webpack } from './webpack';

export const nuxt: Tool = {
  package: 'nuxt',
  title: 'Nuxt',
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: {
    programs: ['nuxt', 'nuxi'],
    configs: /^nuxt\.config\./,
    generates: { folder: '.nuxt', command: ['nuxi', 'prepare'] },
  },
  wraps: [
    { tool: webpack, versions: '<3', before: [['3.0.0', '4']] },
    { tool: vite, versions: '>=3', before: [['3.9.0', '4']] },
  ],
};
