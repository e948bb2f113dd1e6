import { entriesOf } from './core/entries';
import { AS_WRAPPED } from './core/supports';
import type { Tool, ToolRun } from './core/tool';
import { esbuild } from './esbuild';

/** A site of static assets has no Worker to bundle. A config in TOML is not read. */
function onlyServesAssets({ project, cwd, args }: ToolRun): boolean {
  const [path] = project.disk.filesNamed(cwd, /^wrangler\.jsonc?$/);
  if (path === undefined || args.positionals.length > 1 || args.has('c', 'config')) return false;
  const config = project.configs.at(path);
  return config.get('assets').isStated() && config.objectsWith('main').length === 0;
}

export const wrangler: Tool = {
  package: 'wrangler',
  title: 'Wrangler',
  kind: 'bundler',
  supports: AS_WRAPPED,
  entries: (run) => (onlyServesAssets(run) ? entriesOf([]) : undefined),
  wraps: [{ tool: esbuild, before: [['4.0.0', '0.17']] }],
};
