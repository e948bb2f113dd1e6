import { Unknown } from '../analysis/constant-values';
import type { Config } from '../project/config';
import { isWithin } from '../project/package';
import { words } from './core/arguments';
import { dropsAttribute, importsPackage, keepsUnusedKeys, undoesAttribute } from './core/common-limits';
import { type Entries, entriesOf, modulesNamed } from './core/entries';
import { takesPagesToo } from './core/source-file';
import { lacks, onlyJson } from './core/supports';
import type { Limit, Situation, Tool, ToolRun } from './core/tool';
import { esbuild } from './esbuild';
import { node } from './node';
import { rollup } from './rollup';

const leavesPackages = ({ config, args }: ToolRun): boolean =>
  args.has('ssr') ||
  config().get('build', 'ssr').isStated() ||
  config().get('build').objectsWith('external').length > 0;

const dropsForm = ({ fix, use }: Situation): boolean =>
  fix.form === 'static' || isWithin(use.package(), '<8') !== false;

const COMMON_LIMITS: Limit[] = [
  lacks('vite-import-options', 'import-options', {
    inBundle: true,
    when: ({ fix, use }) => !fix.isTemplate || isWithin(use.package(), '>=8.1') !== true,
    message: (tool) => `${tool} fails on \`with\` in \`import()\` in its dev server`,
  }),
  undoesAttribute({
    code: 'vite-drops-attribute',
    inBundle: true,
    inSetup: ({ run }) => leavesPackages(run),
    when: (situation) => importsPackage(situation) && dropsForm(situation),
    effects: { require: 'hold', attribute: 'warn' },
    message: dropsAttribute,
    cure: { advice: 'let Vite bundle the JSON file, or read it with `createRequire`' },
  }),
];

/** A plugin can bring in any module, and so can pages that the config names. */
function viteEntriesOf(run: ToolRun): Entries | undefined {
  const config = run.config();
  if (!run.project.disk.has(run.cwd, 'index.html'))
    return run.args.positionals.join() === 'build'
      ? modulesNamed(run, config.get('build', 'lib', 'entry').allStrings())
      : undefined;
  const pages = run.project.disk.filesNamed(run.cwd, /\.html$/);
  const isPlain = ({ value }: Config): boolean => value instanceof Unknown && value.name.startsWith('@vitejs/');
  const hasOthers =
    run.args.has('ssr') || ['root', 'input', 'lib', 'ssr', 'alias'].some((key) => config.objectsWith(key).length > 0);
  return entriesOf(pages, !hasOthers && config.get('plugins').items().every(isPlain));
}

export const vite: Tool = {
  package: 'vite',
  title: 'Vite',
  kind: 'bundler',
  supports: { ...onlyJson('as-wrapped'), 'import-options': 'see-limits' },
  detect: { valueFlags: words('m mode configLoader outDir port base l logLevel'), configs: /^vite\..*config.*[jt]s$/ },
  configLoader: (_, { args }) => (args.last('configLoader') === 'native' ? node : undefined),
  entries: viteEntriesOf,
  takes: takesPagesToo,
  imports: { offersNamedJson: true, addsJsonExtension: () => true },
  wraps: [
    { tool: esbuild, versions: '<8', onlyTranspiles: true, before: [['5.0.0', '0.18']] },
    {
      tool: rollup,
      versions: '<8',
      before: [
        ['4.0.0', '2'],
        ['5.0.0', '^3.27.1'],
        ['8.0.0', '^4.34.0'],
      ],
      inRun: (run) => run.stage !== 'config',
    },
  ],
  limits: [
    ...COMMON_LIMITS,
    // Its own plugin for JSON keeps every key under Rolldown, however the keys are read.
    keepsUnusedKeys('vite-unused-keys', { versions: '>=8' }),
    undoesAttribute({
      code: 'vite-config-drops-attribute',
      versions: '>=5 <5.4',
      inSetup: ({ run }) => run.stage === 'config',
      when: importsPackage,
      message: (tool) => `${tool} drops the attribute where its config imports the JSON of a package`,
      cure: { upgrade: '5.4.0' },
    }),
  ],
};

/** Vite 7 on Rolldown, which is installed as `vite` through an alias. */
export const rolldownVite: Tool = {
  ...vite,
  package: 'rolldown-vite',
  title: undefined,
  codes: 'vite',
  supports: { ...vite.supports, with: true },
  detect: { ...vite.detect, programs: [] },
  wraps: [],
  limits: [...COMMON_LIMITS, keepsUnusedKeys('rolldown-vite-unused-keys')],
};
