import { AS_WRAPPED } from './core/supports';
import type { Tool } from './core/tool';
import { rspack } from './rspack';

export const rslib: Tool = {
  package: '@rslib/core',
  title: 'Rslib',
  codes: 'rslib',
  kind: 'bundler',
  supports: { ...AS_WRAPPED, text: '>=0.23.1' },
  detect: { programs: ['rslib'], configs: /^rslib\.config\./ },
  wraps: [{ tool: rspack }],
  limits: [
    {
      code: 'rslib-unbundled',
      inBundle: true,
      inSetup: ({ run }) => run.config().sets('bundle', false),
      effects: { attribute: 'hold' },
      message: (tool) =>
        `${tool} turns the JSON into a script under \`bundle: false\`, and keeps the attribute on its import`,
      cure: { advice: 'let it bundle' },
    },
  ],
};
