import { keepsUnusedKeys } from './core/common-limits';
import { onlyJson } from './core/supports';
import type { Tool } from './core/tool';
import { nodeForJavaScript } from './node';
import { RULE_LIMITS, takesPrefix, WEBPACK_FLAGS, webpackEntriesOf } from './webpack';

export const rspack: Tool = {
  package: '@rspack/core',
  title: 'Rspack',
  codes: 'rspack',
  kind: 'bundler',
  supports: { ...onlyJson('>=1.0.0'), text: '>=1.7.0' },
  detect: { programs: ['rspack'], packages: ['@rspack/cli'], valueFlags: WEBPACK_FLAGS, configs: /^rspack\.config\./ },
  configLoader: nodeForJavaScript,
  entries: webpackEntriesOf,
  imports: { takesPrefix, addsJsonExtension: () => true },
  limits: [...RULE_LIMITS, keepsUnusedKeys('rspack-unused-keys', { versions: '<1.3.15', cure: { upgrade: '1.3.15' } })],
};
