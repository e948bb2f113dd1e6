import { packageNameOf } from '../project/paths';
import { importsPackage, keepsUnusedKeys, undoesAttribute } from './core/common-limits';
import { modulesNamed } from './core/entries';
import type { Limit, Setup, Situation, Tool, ToolRun } from './core/tool';

const DROPS_WITH = /^(?:es6|es20\d\d|node(?:1[0-79]|18(?:\.1?\d)?$|18\.1?\d\.|20(?:\.\d)?$|20\.\d\.))/;
const KEEPS_ASSERT = /^(?:node(?:16\.(?:1[4-9]|2)|1[7-9]|20)|(?:chrome|edge)(?:9[1-9]|1\d\d))/;
/** The first version of each browser that has `with`. */
const BROWSERS: Record<string, number> = { chrome: 123, edge: 123, opera: 109, firefox: 138, safari: 17.2, ios: 17.2 };

function dropsWith(target: string): boolean {
  const [, browser = '', version = ''] = /^([a-z]+)([\d.]+)/.exec(target) ?? [];
  return DROPS_WITH.test(target) || parseFloat(version) < (BROWSERS[browser] ?? 0);
}

/** An option of the command line or, without that, of the config. */
export function optionOf(run: ToolRun, name: string): string[] {
  const flags = run.args.all(name).flatMap((value) => value.split(','));
  return flags.length > 0 ? flags : run.config().get(name).strings();
}

/** What esbuild prints in a run of its own, or under a wrapper that hands its options on. */
interface Printing {
  /** Those under which it prints ES modules. */
  targetsOf(setup: Setup): string[];
  leavesImport(situation: Situation): boolean;
}

export function outputLimits(name: string, { targetsOf, leavesImport: when }: Printing): Limit[] {
  const droppingTarget = (setup: Setup): string | undefined => {
    const { run } = setup;
    if (run.args.has('supported:import-attributes') || run.config().sets('import-attributes', true)) return undefined;
    return targetsOf(setup)
      .map((target) => target.toLowerCase())
      .find(dropsWith);
  };
  const cure = { edit: 'raise `target` to one that has `with`, such as node20.10, chrome123 or esnext' };
  return [
    {
      code: `${name}-target-keeps-assert`,
      inSetup(setup) {
        const target = droppingTarget(setup) ?? '';
        return KEEPS_ASSERT.test(target) && target;
      },
      when,
      effects: { 'static-swap': 'hold' },
      message: (tool, target) =>
        `${tool} keeps \`assert\` on an import that it does not bundle, but drops \`with\`, for target ${target}`,
      cure,
    },
    undoesAttribute({
      code: `${name}-target-drops-with`,
      inSetup: droppingTarget,
      when,
      message: (tool, target) => `${tool} drops \`with\` from an import that it does not bundle, for target ${target}`,
      cure,
    }),
    {
      code: `${name}-json-loader`,
      inSetup: ({ run }) => jsonLoaderOf(run),
      when: ({ fix }) => !fix.hasAttribute,
      effects: { json: 'hold' },
      message: (tool, loader) =>
        `${tool} loads \`.json\` files with its ${loader} loader here, which an attribute would override`,
      cure: { advice: 'to import JSON as data, remove that loader' },
    },
  ];
}

function jsonLoaderOf({ args, config }: ToolRun): string | undefined {
  const fromFlag = args.all('loader').flatMap((value) => /\.json=(\w+)/.exec(value)?.[1] ?? []);
  const loaders = [...args.all('loader:.json'), ...fromFlag, ...config().get('loader', '.json').strings()];
  return loaders.find((loader) => loader !== 'json');
}

/** Without a command there are no options to go by, and most uses bundle. */
function bundles({ command, args, config }: ToolRun): boolean {
  const bundle = config().get('bundle');
  return !command || args.has('bundle') || bundle.canBe(true) || bundle.isUnknown();
}

function leavesImport(situation: Situation): boolean {
  const { run, fix } = situation;
  if (!bundles(run)) return true;
  if (!importsPackage(situation)) return false;
  const flags = run.args.names().flatMap((flag) => /^external:(.*)/.exec(flag)?.[1] ?? []);
  const external = run.config().get('external').allStrings();
  const name = packageNameOf(fix.target?.specifier ?? '');
  const isListed = [...flags, ...(external ?? [])].some((each) => each.includes('*') || packageNameOf(each) === name);
  return optionOf(run, 'packages').includes('external') || !external || isListed;
}

const printsModules = (run: ToolRun): boolean => !optionOf(run, 'format').some((format) => format !== 'esm');

export const esbuild: Tool = {
  package: 'esbuild',
  kind: 'bundler',
  supports: { with: '>=0.19.7', 'import-options': '>=0.19.7', css: false, text: '>=0.28.0' },
  bundles,
  entries(run) {
    const named = run.args.positionals.map((entry) => entry.slice(entry.indexOf('=') + 1));
    return modulesNamed(run, named.length > 0 ? named : run.config().get('entryPoints').allStrings());
  },
  imports: {
    json: (_, run) => (bundles(run) || !printsModules(run) ? 'loads' : 'ignores'),
    takesJsonOfAnyName: true,
    splitsByAttribute: '*',
    // It tries `.css` before `.json`.
    addsJsonExtension: (file, json) => !file.inProject.project.disk.isFile(json.replace(/json$/, 'css')),
  },
  limits: [
    ...outputLimits('esbuild', {
      targetsOf: ({ run, use }) => (!use.wrapper && printsModules(run) ? optionOf(run, 'target') : []),
      leavesImport,
    }),
    keepsUnusedKeys('esbuild-unused-keys'),
  ],
};
