import { filesNamed } from './core/entries';
import { isListedIn } from './core/ignore-files';
import { cannotParse } from './core/limits';
import type { Tool } from './core/tool';
import { node } from './node';

export const PRETTIER_CONFIG = /^(?:\.prettierrc|prettier\.config\.)/;

/** It has a Babel parser of its own. */
export const sortImportsPlugin: Tool = {
  name: '@trivago/prettier-plugin-sort-imports',
  role: 'checker',
  programs: [],
  limits: [cannotParse('prettier-sort-imports-version', '5.2.0')],
};

export const prettier: Tool = {
  name: 'prettier',
  title: 'Prettier',
  role: 'checker',
  runBy: ['eslint-plugin-prettier', 'pretty-quick'],
  valueFlags: [
    'config',
    'ignore-path',
    'plugin',
    'log-level',
    'loglevel',
    'parser',
    'cache-location',
    'cache-strategy',
  ],
  configFlags: ['config'],
  configFiles: PRETTIER_CONFIG,
  configKey: 'prettier',
  configLoader: () => node,
  entries: (job) => filesNamed(job, job.args.positionals),
  takes: (file, job) => !isListedIn(job, job.args.last('ignore-path') ?? '.prettierignore', file.path),
  wraps: [{ tool: sortImportsPlugin, isPeer: true, inJob: (job) => job.declares(sortImportsPlugin.name) }],
  limits: [
    cannotParse('prettier-version', '3.1.1', { versions: '<3' }),
    cannotParse('prettier-typescript-version', '3.1.1', {
      condition: 'TypeScript',
      versions: '>=3 <3.1.1',
      when: ({ file }) => file.isTypeScript,
      problem: 'cannot parse `with` in TypeScript',
    }),
  ],
};
