import { isWithin } from '../project/package';
import { isTypeScript } from '../project/paths';
import { words } from './core/arguments';
import { importsPackage, keepsUnusedKeys, undoesAttribute } from './core/common-limits';
import { type Entries, modulesNamed } from './core/entries';
import { onlyJson, onlyParses } from './core/supports';
import type { Limit, Setup, Situation, Tool, ToolRun } from './core/tool';
import { node } from './node';

export const ROLLUP_FLAGS = words('i input o file d dir f format p plugin e external n name environment');

export function inputsOf(run: ToolRun): Entries | undefined {
  const named = [...run.args.positionals, ...run.args.all('i', 'input')];
  return modulesNamed(run, named.length > 0 ? named : run.config().get('input').allStrings());
}

/** From 3, Node loads a JavaScript config unless a flag says otherwise. */
function compilesItsConfig(path: string, { args, use }: ToolRun): boolean {
  if (isTypeScript(path) || args.has('bundleConfigAsCjs', 'configPlugin')) return true;
  return path.endsWith('.js') && isWithin(use().package(), '<3') !== false;
}

/** A wrapper sets its Rollup up itself. */
const lacksJsonPlugin = ({ run, use }: Setup): boolean =>
  !use.wrapper && !run.declares('@rollup/plugin-json', 'rollup-plugin-json', 'vite');

function hasOldJsonPlugin({ run, use }: Setup): string | false {
  const plugin = use.wrapper ? undefined : run.project.packages.find(run.manifest, '@rollup/plugin-json');
  return plugin !== undefined && isWithin(plugin, '<6.2') !== false && plugin.version;
}

/** JSON that is bundled in is not printed. With no plugin, an import that works today is an external one. */
const leavesImport = (situation: Situation): boolean =>
  importsPackage(situation) || (situation.fix.from === 'assert' && lacksJsonPlugin(situation));

function printsModules({ run, use }: Setup): boolean {
  if (use.wrapper) return false;
  const formats = [...run.args.all('f', 'format'), ...(run.config().get('output', 'format').allStrings() ?? ['es'])];
  return formats.length === 0 || formats.some((format) => /^(?:es|esm|module)$/.test(format));
}

function printsAssert(setup: Setup): boolean {
  const { args, config } = setup.run;
  return (
    printsModules(setup) && args.last('importAttributesKey') !== 'with' && !config().sets('importAttributesKey', 'with')
  );
}

const PRINTS_ASSERT = {
  inBundle: true,
  inSetup: printsAssert,
  when: leavesImport,
  message: (tool) => `${tool} prints \`assert\` again on external imports`,
} satisfies Partial<Limit>;

const buble: Tool = { package: 'buble', title: 'Bublé', kind: 'transpiler', supports: onlyParses(false) };

export const rollup: Tool = {
  package: 'rollup',
  title: 'Rollup',
  kind: 'bundler',
  supports: onlyJson('>=3.22.1'),
  detect: {
    valueFlags: [...ROLLUP_FLAGS, 'configPlugin', 'configImportAttributesKey', 'importAttributesKey'],
    configs: /^rollup\..*[jt]s$/,
  },
  configLoader: (path, run) => (compilesItsConfig(path, run) ? undefined : node),
  entries: inputsOf,
  imports: { offersNamedJson: true, splitsByAttribute: '>=5' },
  wraps: [{ tool: buble, isPeer: true, onlyTranspiles: true, inRun: (run) => run.config().mentions(/plugin-buble/) }],
  limits: [
    {
      code: 'rollup-no-json-plugin',
      inBundle: true,
      inSetup: lacksJsonPlugin,
      effects: { require: 'hold' },
      message: (tool) => `${tool} cannot import JSON without a plugin`,
      cure: { advice: 'add @rollup/plugin-json to its plugins' },
    },
    {
      code: 'rollup-json-plugin-version',
      versions: '>=5',
      inBundle: true,
      inSetup: hasOldJsonPlugin,
      effects: { json: 'hold' },
      message: (tool, version) =>
        `${tool} gives an import with an attribute an id that @rollup/plugin-json ${version} does not know`,
      cure: { package: '@rollup/plugin-json', upgrade: '6.2.0' },
    },
    {
      code: 'rollup-typescript-config',
      versions: '>=3 <5',
      inSetup: ({ run, use }) =>
        !use.wrapper && run.stage === 'config' && !run.args.has('configImportAttributesKey', 'bundleConfigAsCjs'),
      when: ({ file }) => file.isTypeScript,
      effects: { 'added-static': 'hold', 'static-swap': 'warn' },
      message: (tool) => `${tool} prints its config again with \`assert\``,
      cure: { edit: 'run Rollup 4 with `--configImportAttributesKey with`' },
    },
    undoesAttribute({
      ...PRINTS_ASSERT,
      code: 'rollup-prints-assert',
      versions: '>=3.22.1 <4.15',
      cure: { advice: "upgrade Rollup to 4.15 or later, and set `output.importAttributesKey: 'with'`" },
    }),
    undoesAttribute({
      ...PRINTS_ASSERT,
      code: 'rollup-attributes-key',
      versions: '>=4.15 <5',
      cure: { edit: "set `output.importAttributesKey: 'with'`" },
    }),
    undoesAttribute({
      ...PRINTS_ASSERT,
      code: 'rollup-dynamic-assert',
      versions: '>=3.22.1 <4.33',
      inSetup: printsModules,
      effects: { dynamic: 'warn' },
      message: (tool) => `${tool} prints \`assert\` in an external \`import()\`, whatever its options say`,
      cure: { upgrade: '4.33.0' },
    }),
    keepsUnusedKeys('rollup-unused-keys', { versions: '<4.34', cure: { upgrade: '4.34.0' } }),
  ],
};
