import { words } from './core/arguments';
import { filesNamed } from './core/entries';
import { isListedIn } from './core/ignore-files';
import { cannotParse, onlyParses } from './core/supports';
import type { Tool } from './core/tool';
import { node } from './node';
import { typescript } from './typescript';

export const PRETTIER_CONFIG = /^(?:\.prettierrc|prettier\.config\.)/;

/** It has a Babel parser of its own. */
export const sortImportsPlugin: Tool = {
  package: '@trivago/prettier-plugin-sort-imports',
  codes: 'prettier-sort-imports',
  kind: 'checker',
  supports: onlyParses('>=5.2.0'),
  detect: { programs: [] },
};

export const prettier: Tool = {
  package: 'prettier',
  title: 'Prettier',
  kind: 'checker',
  supports: onlyParses('see-limits'),
  detect: {
    runBy: ['eslint-plugin-prettier', 'pretty-quick'],
    valueFlags: words('ignore-path plugin log-level loglevel parser cache-location cache-strategy'),
    configs: PRETTIER_CONFIG,
    configFlags: ['config'],
    configKey: 'prettier',
  },
  configLoader: () => node,
  entries: (run) => filesNamed(run, run.args.positionals),
  takes: (file, run) => !isListedIn(run, run.args.last('ignore-path') ?? '.prettierignore', file.path),
  wraps: [
    { tool: sortImportsPlugin, isPeer: true, inRun: (run) => run.declares(sortImportsPlugin.package) },
    { tool: typescript, isPeer: true, inRun: (run) => run.declares('prettier-plugin-organize-imports') },
  ],
  limits: [
    cannotParse('prettier-version', '3.1.1', { versions: '<3' }),
    cannotParse('prettier-typescript-version', '3.1.1', {
      versions: '>=3 <3.1.1',
      when: ({ file }) => file.isTypeScript,
      message: (tool) => `${tool} cannot parse \`with\` in TypeScript`,
    }),
  ],
};
