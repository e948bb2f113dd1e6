import { AS_WRAPPED } from './core/supports';
import type { Tool, ToolRun } from './core/tool';
import { esbuild } from './esbuild';
import { webpack } from './webpack';

const usesWebpack = (run: ToolRun): boolean =>
  run.config().mentions(/(?:build-angular|custom-webpack):(?:browser|server)$/);

export const angular: Tool = {
  package: '@angular-devkit/build-angular',
  title: "Angular's builder",
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: {
    programs: ['ng'],
    packages: ['@angular/build'],
    configs: /^(?:angular|project)\.json$/,
    inheritsConfig: true,
  },
  wraps: [
    { tool: webpack, before: [['16.1.0', '5.80']], inRun: usesWebpack },
    { tool: esbuild, before: [['17.1.0', '0.19.5']], inRun: (run) => !usesWebpack(run) },
  ],
};
