import { lacks, onlyJson } from './core/supports';
import type { Tool } from './core/tool';
import { scriptOf } from './node';

export const esm: Tool = {
  package: 'esm',
  kind: 'runner',
  supports: onlyJson('see-limits'),
  detect: { programs: [] },
  entries: scriptOf,
  takes: (file) => !file.isTypeScript && !file.kind,
  limits: [
    lacks('esm-loader', 'with', {
      effects: { attribute: 'hold' },
      cure: { advice: "replace it with Node's own ES modules" },
    }),
  ],
};
