import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { vite } from './vite';

export const astro: Tool = {
  package: 'astro',
  title: 'Astro',
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: { configs: /^astro\.config\./ },
  wraps: [{ tool: vite, before: [['4.0.0', '4']] }],
};
