import { words } from './core/arguments';
import { modulesNamed } from './core/entries';
import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { rolldown } from './rolldown';

export const tsdown: Tool = {
  package: 'tsdown',
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: {
    valueFlags: words('f format target d out-dir external platform tsconfig config-loader'),
    configs: /^tsdown\.config\./,
    configKey: 'tsdown',
  },
  entries(run) {
    const { args, config } = run;
    if (args.has('W', 'workspace') || config().get('workspace').isSet()) return undefined;
    const named = args.positionals.length > 0 ? args.positionals : config().get('entry').allStrings();
    return modulesNamed(run, named?.length === 0 ? ['src/index.ts'] : named);
  },
  wraps: [{ tool: rolldown, before: [['0.16.0', '1.0.0-beta.9']] }],
};
