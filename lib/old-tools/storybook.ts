import { isWithin } from '../project/package';
import { filesMatching } from './core/entries';
import type { Tool } from './core/tool';
import { node } from './node';

export const storybook: Tool = {
  package: 'storybook',
  title: 'Storybook',
  kind: 'tester',
  // Its builder is the project's own bundler, which answers for itself.
  supports: { with: true, 'import-options': true, css: 'unknown', text: 'unknown' },
  detect: {
    programs: ['storybook', 'start-storybook', 'build-storybook'],
    configFolder: '.storybook',
    configs: /^main\.[cm]?[jt]s$/,
  },
  // From 10 it leaves its main file to Node, with only the types stripped.
  configLoader: (_, { use }) => (isWithin(use().package(), '>=10') === true ? node : undefined),
  entries: (run) => filesMatching(run, ['**/*.stories.*', '.storybook/{preview,manager}.*']),
};
