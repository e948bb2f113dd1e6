import { babel } from './babel';
import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { webpack } from './webpack';

export const reactScripts: Tool = {
  package: 'react-scripts',
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: { programs: ['react-scripts', 'craco', 'react-app-rewired'] },
  wraps: [
    { tool: webpack, before: [['5.0.0', '4']] },
    { tool: babel, onlyTranspiles: true },
  ],
};
