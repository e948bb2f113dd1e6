import { onlyParses } from './core/supports';
import type { Tool } from './core/tool';

export const flow: Tool = {
  package: 'flow-bin',
  title: 'Flow',
  codes: 'flow',
  kind: 'checker',
  supports: onlyParses('>=0.295.0'),
  detect: { programs: ['flow'], configs: /^\.flowconfig$/ },
  takes: (file) => !file.isTypeScript,
};
