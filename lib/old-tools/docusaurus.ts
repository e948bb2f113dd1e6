import { babel } from './babel';
import { AS_WRAPPED } from './core/supports';
import type { Tool, ToolRun } from './core/tool';
import { webpack } from './webpack';

const isNotConfig = ({ stage }: ToolRun): boolean => stage !== 'config';

export const docusaurus: Tool = {
  package: '@docusaurus/core',
  title: 'Docusaurus',
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: { programs: ['docusaurus'], configs: /^docusaurus\.config\./ },
  wraps: [
    { tool: webpack, inRun: isNotConfig },
    { tool: babel, onlyTranspiles: true, inRun: isNotConfig },
  ],
};
