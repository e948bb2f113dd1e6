import { words } from './core/arguments';
import { modulesNamed } from './core/entries';
import { onlyJson } from './core/supports';
import type { Tool } from './core/tool';
import { WEBPACK_IMPORTS } from './webpack';

export const ncc: Tool = {
  package: '@vercel/ncc',
  title: 'ncc',
  codes: 'ncc',
  kind: 'bundler',
  supports: { ...onlyJson(true), with: '>=0.38.2' },
  detect: { programs: ['ncc'], valueFlags: words('o out e external license target') },
  entries: (run) => modulesNamed(run, run.args.positionals.slice(1, 2)),
  imports: WEBPACK_IMPORTS,
};
