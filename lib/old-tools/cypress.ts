import { isWithin } from '../project/package';
import { filesMatching } from './core/entries';
import { onlyJson } from './core/supports';
import type { Tool } from './core/tool';
import { nodeForJavaScript } from './node';

/** Its binary compiles end-to-end specs with a Babel of its own. Component specs go to the project's bundler. */
export const cypress: Tool = {
  package: 'cypress',
  title: 'Cypress',
  kind: 'tester',
  supports: onlyJson('>=15.0.0'),
  detect: { configs: /^cypress\.(?:config\.|json$)/, configFlags: ['C', 'config-file'] },
  // From 15 it loads its config with tsx.
  configLoader: (path, { use }) => (isWithin(use().package(), '<15') === true ? nodeForJavaScript(path) : undefined),
  entries: (run) =>
    filesMatching(run, ['cypress/**', '!cypress/component/**', ...run.config().get('e2e', 'specPattern').strings()]),
};
