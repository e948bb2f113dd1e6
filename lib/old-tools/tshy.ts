import { commonJsMessage } from './core/common-limits';
import { filesNamed } from './core/entries';
import { onlyParses } from './core/supports';
import type { Tool } from './core/tool';

export const tshy: Tool = {
  package: 'tshy',
  kind: 'transpiler',
  supports: onlyParses('see-limits'),
  detect: { configKey: 'tshy' },
  entries: (run) => filesNamed(run, ['src']),
  takes: ({ isTypeScript, extension }) => isTypeScript && extension !== '.mts',
  limits: [
    {
      code: 'tshy-commonjs',
      inSetup: ({ run }) => !run.config().get('dialects').is('esm'),
      effects: { added: 'hold' },
      message: commonJsMessage,
      cure: { advice: 'once the CommonJS build is not needed, set `dialects` to ["esm"]' },
    },
  ],
};
