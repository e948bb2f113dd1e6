import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { nodeForJavaScript } from './node';
import { webpack } from './webpack';

export const vueCli: Tool = {
  package: '@vue/cli-service',
  title: 'Vue CLI',
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: { programs: ['vue-cli-service'], configs: /^vue\.config\./ },
  configLoader: nodeForJavaScript,
  wraps: [{ tool: webpack, before: [['5.0.0', '4']] }],
};
