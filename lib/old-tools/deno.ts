import { modulesNamed } from './core/entries';
import type { Tool } from './core/tool';

export const deno: Tool = {
  package: 'deno',
  title: 'Deno',
  kind: 'runtime',
  supports: { with: true, 'import-options': true, css: false, text: true },
  entries(run) {
    const [subcommand = '', ...paths] = run.args.positionals;
    return /^(?:run|serve|test|compile)$/.test(subcommand) ? modulesNamed(run, paths.slice(0, 1)) : undefined;
  },
};
