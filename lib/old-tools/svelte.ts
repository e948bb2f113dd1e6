import { cannotParse, onlyParses } from './core/supports';
import type { Tool } from './core/tool';

export const svelte: Tool = {
  package: 'svelte',
  title: 'Svelte',
  kind: 'compiler',
  supports: onlyParses('see-limits'),
  detect: { programs: [] },
  takes: ({ extension }) => extension === '.svelte',
  imports: { json: () => 'loads' },
  // Nor can it parse `assert`, so swapping that breaks nothing.
  limits: [cannotParse('svelte-version', '5.33.17', { effects: { added: 'hold' } })],
};
