import { babel } from './babel';
import { AS_WRAPPED } from './core/supports';
import type { Tool, ToolRun, Wrapped } from './core/tool';
import { esbuild } from './esbuild';
import { webpack } from './webpack';

const usesWebpack = (run: ToolRun): boolean =>
  run.config().mentions(/(?:build-angular|custom-webpack):(?:browser|server)$/);

const OWN_BABEL: Wrapped = { tool: babel, onlyTranspiles: true, ignoresConfig: true };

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
    { ...OWN_BABEL, versions: '<20', before: [['20.0.0', '7.26']], inRun: usesWebpack },
    // From 18.1 this builder has the syntax plugin.
    { ...OWN_BABEL, versions: '<18.1', before: [['18.1.0', '7.24']], inRun: (run) => !usesWebpack(run) },
  ],
};
