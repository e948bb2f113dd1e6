import { babel } from './babel';
import { AS_WRAPPED } from './core/supports';
import type { Tool, ToolKind } from './core/tool';
import { webpack } from './webpack';

const KINDS = new Map<string | undefined, ToolKind>([
  ['build', 'bundler'],
  ['start', 'bundler'],
  ['test-unit-js', 'tester'],
  ['lint-js', 'checker'],
]);

export const wordpressScripts: Tool = {
  package: '@wordpress/scripts',
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: { programs: ['wp-scripts'] },
  runs({ command, args }) {
    const kind = command ? KINDS.get(args.positionals[0]) : 'bundler';
    return kind ? [{ kind }] : [];
  },
  // Its ESLint parses with Babel too.
  wraps: [
    { tool: webpack, inRun: (run) => run.stage === 'build' },
    { tool: babel, onlyTranspiles: true },
  ],
};
