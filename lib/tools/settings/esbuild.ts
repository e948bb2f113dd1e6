// What esbuild prints for an import that it does not bundle, by itself and under tsup.
import { join } from 'node:path';
import { packageNameOf } from '../../project/paths';
import { isSound } from '../../project/tsconfigs';
import { importsPackage, undoesAttribute } from '../common-rules';
import { ADDED } from '../fix';
import type { Rule, RuleContext, ToolUse } from '../tool';

const DROPS_WITH = /^(?:es6|es20\d\d|node(?:1[0-79]|18(?:\.1?\d)?$|18\.1?\d\.|20(?:\.\d)?$|20\.\d\.))/;
const KEEPS_ASSERT = /^(?:node(?:16\.(?:1[4-9]|2)|1[7-9]|20)|(?:chrome|edge)(?:9[1-9]|1\d\d))/;
/** The first version of each browser that has `with`. */
const BROWSERS: Record<string, number> = { chrome: 123, edge: 123, opera: 109, firefox: 138, safari: 17.2, ios: 17.2 };

function dropsWith(target: string): boolean {
  const [, browser = '', version = ''] = /^([a-z]+)([\d.]+)/.exec(target) ?? [];
  return DROPS_WITH.test(target) || parseFloat(version) < (BROWSERS[browser] ?? 0);
}

/** An option of the command line or, without that, of the config. */
function optionOf({ args, config }: ToolUse, name: string): string[] {
  const flags = args.all(name).flatMap((value) => value.split(','));
  return flags.length > 0 ? flags : config().get(name).strings();
}

function jsonLoaderOf({ args, config }: ToolUse): string | undefined {
  const fromFlag = args.all('loader').flatMap((value) => /\.json=(\w+)/.exec(value)?.[1] ?? []);
  const loaders = [...args.all('loader:.json'), ...fromFlag, ...config().get('loader', '.json').strings()];
  return loaders.find((loader) => loader !== 'json');
}

/** `targetsOf` gives the targets for which the import is printed, as part of an ES module. */
function outputRules(name: string, targetsOf: (context: RuleContext) => string[]): Rule[] {
  const droppingTarget = (context: RuleContext): string | undefined => {
    const { args, config } = context.use;
    if (args.has('supported:import-attributes') || config().sets('import-attributes', true)) return undefined;
    return targetsOf(context)
      .map((target) => target.toLowerCase())
      .find(dropsWith);
  };
  const advice = { edit: 'raise `target` to one that has `with`, such as node20.10, chrome123 or esnext' };
  return [
    {
      code: `${name}-target-keeps-assert`,
      on: { form: 'static', from: ['assert'] },
      when: (context) => KEEPS_ASSERT.test(droppingTarget(context) ?? '') && droppingTarget(context),
      message: (tool, target) =>
        `${tool} keeps \`assert\` on an import that it does not bundle, but drops \`with\`, for target ${target}`,
      advice,
    },
    undoesAttribute({
      code: `${name}-target-drops-with`,
      when: droppingTarget,
      message: (tool, target) => `${tool} drops \`with\` from an import that it does not bundle, for target ${target}`,
      advice,
    }),
    {
      code: `${name}-json-loader`,
      on: { from: ADDED, type: 'json' },
      when: ({ use, fix }) => !fix.hasAttribute && jsonLoaderOf(use),
      message: (tool, loader) =>
        `${tool} loads \`.json\` files with its ${loader} loader here, which an attribute would override`,
      advice: 'to import JSON as data, remove that loader',
    },
  ];
}

/** Without a command there are no options to go by, and most uses bundle. */
export function esbuildBundles({ command, args, config }: ToolUse): boolean {
  const bundle = config().get('bundle');
  return !command || args.has('bundle') || bundle.canBe(true) || bundle.isUnknown();
}

export const printsModules = (use: ToolUse): boolean => optionOf(use, 'format').every((format) => format === 'esm');

function isExternal(context: RuleContext): boolean {
  const { use, fix } = context;
  if (!importsPackage(context)) return false;
  const flags = use.args.names().flatMap((flag) => /^external:(.*)/.exec(flag)?.[1] ?? []);
  const external = use.config().get('external').allStrings();
  const name = packageNameOf(fix.target?.specifier ?? '');
  const isListed = [...flags, ...(external ?? [])].some((each) => each.includes('*') || packageNameOf(each) === name);
  return optionOf(use, 'packages').includes('external') || !external || isListed;
}

export const ESBUILD_RULES = outputRules('esbuild', (context) => {
  const { use } = context;
  const isPrinted = !use.wrapper && printsModules(use) && (use.kind !== 'bundler' || isExternal(context));
  return isPrinted ? optionOf(use, 'target') : [];
});

export const tsupBundles = ({ args, config }: ToolUse): boolean =>
  !args.has('no-bundle') && !config().get('bundle').canBe(false);

function isPrintedByTsup(context: RuleContext): boolean {
  const { use } = context;
  const makesModules = optionOf(use, 'format').includes('esm') || use.config().get('format').isUnknown();
  return use.role !== 'config' && makesModules && (use.kind !== 'bundler' || importsPackage(context));
}

/** It falls back on the tsconfig's target, and then on an old Node. */
function targetsOfTsup(use: ToolUse): string[] {
  const stated = optionOf(use, 'target');
  const tsconfig = use.project.tsconfigs.named(join(use.cwd, 'tsconfig.json'));
  const implied = tsconfig && isSound(tsconfig) ? tsconfig.fields.compilerOptions.target : undefined;
  return stated.length > 0 ? stated : [String(implied ?? 'node16')];
}

function shakesWithRollup({ args, config }: ToolUse): boolean {
  if (args.last('treeshake') !== undefined) return args.has('treeshake');
  return config().get('treeshake').isStated() && !config().get('treeshake').is(false);
}

export const TSUP_RULES: Rule[] = [
  ...outputRules('tsup', (context) => (isPrintedByTsup(context) ? targetsOfTsup(context.use) : [])),
  // It hands no `importAttributesKey` to Rollup, so no `target` helps.
  undoesAttribute({
    code: 'tsup-treeshake',
    when: (context) => isPrintedByTsup(context) && shakesWithRollup(context.use),
    message: (tool) => `${tool} has Rollup print an external import again with \`assert\`, under \`treeshake\``,
    advice: { edit: 'turn off `treeshake`' },
  }),
];
