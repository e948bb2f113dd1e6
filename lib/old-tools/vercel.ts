import { entriesOf, filesMatching } from './core/entries';
import { lacks, onlyJson } from './core/supports';
import type { RunVariant, Tool, ToolRun } from './core/tool';

const ON_THE_EDGE = /\bruntime\W{1,9}(?:experimental-)?edge\b/;

/** Node loads the functions in `api/`, but for those on the edge, which are bundled. */
function runsOf(call: ToolRun): RunVariant[] {
  const functions = filesMatching(call, ['api/**', '!api/**/_*', '!api/**/_*/**']).files();
  const onEdge = functions.filter((path) => ON_THE_EDGE.test(call.project.disk.textOf(path) ?? ''));
  const [forNode, bundled] = [entriesOf(functions.filter((path) => !onEdge.includes(path))), entriesOf(onEdge)];
  return [
    { entries: () => forNode },
    ...(onEdge.length > 0 ? [{ kind: 'bundler' as const, entries: () => bundled }] : []),
  ];
}

export const vercel: Tool = {
  package: 'vercel',
  title: 'Vercel',
  kind: 'runtime',
  supports: onlyJson('see-limits'),
  detect: { packages: ['@vercel/node'], configs: /^vercel\.json$/, configFlags: [], needsNoInstall: true },
  runs: runsOf,
  // It compiles to CommonJS whatever Node would not take for an ES module.
  imports: { json: (file, run) => (file.isModuleToNode && !run.bundles() ? 'leaves' : 'loads') },
  limits: [
    lacks('vercel-edge', 'with', {
      inSetup: ({ run }) => run.bundles(),
      effects: { added: 'hold' },
      message: () => "the bundler of Vercel's edge functions is not known to take `with`",
      cure: { advice: 'run the function on Node, or try --unsafe on a preview deployment' },
    }),
  ],
};
