import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { nodeForJavaScript } from './node';
import { vite } from './vite';

export const sveltekit: Tool = {
  package: '@sveltejs/kit',
  title: 'SvelteKit',
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: {
    programs: [],
    configs: /^svelte\.config\./,
    generates: { folder: '.svelte-kit', command: ['svelte-kit', 'sync'] },
  },
  configLoader: nodeForJavaScript,
  wraps: [{ tool: vite, isPeer: true }],
};
