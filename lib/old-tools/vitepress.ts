import { filesNamed } from './core/entries';
import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { vite } from './vite';

export const vitepress: Tool = {
  package: 'vitepress',
  title: 'VitePress',
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: { valueFlags: ['port', 'base', 'outDir'], configFolder: '.vitepress', configs: /^config\.m?[jt]s$/ },
  entries: (run) => filesNamed(run, run.args.positionals.slice(1, 2)),
  wraps: [{ tool: vite, before: [['2.0.0', '5']] }],
};
