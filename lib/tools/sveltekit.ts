import type { Tool } from './core/tool';
import { nodeForJavaScript } from './node';
import { vite } from './vite';

export const sveltekit: Tool = {
  name: '@sveltejs/kit',
  title: 'SvelteKit',
  role: 'bundler',
  programs: [],
  configFiles: /^svelte\.config\./,
  configLoader: nodeForJavaScript,
  generates: { folder: '.svelte-kit', command: ['svelte-kit', 'sync'] },
  wraps: [{ tool: vite, isPeer: true }],
};
