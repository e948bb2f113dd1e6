import type { Config } from '../project/config';
import { isWithin } from '../project/package';
import { displayPath } from '../project/paths';
import type { LoaderRequest } from '../syntax/loader-request';
import { babel } from './babel';
import { words } from './core/arguments';
import { hasBelow, keepsUnusedKeys } from './core/common-limits';
import { type Entries, modulesNamed } from './core/entries';
import { cannotParse } from './core/supports';
import type { ImportHandling, Limit, Setup, Situation, Tool, ToolRun, ToolUse } from './core/tool';
import { nodeForJavaScript } from './node';
import { tsNode } from './ts-node';

const configsOf = (run: ToolRun): Config[] => run.configPaths().map(run.project.configs.at);
const hasConfig = ({ run }: Setup): boolean => run.configPaths().length > 0;

/** The config with a rule that matches the import by `assert`, unless another rule matches it by `with`. */
function ruleOnAssert({ run, fix }: Situation): string | undefined {
  const hasRule = (config: Config, keyword: string): boolean =>
    config.objectsWith(keyword).some((rule) => {
      const type = rule.get(keyword, 'type');
      // A type that is not a plain string may match anything.
      return type.isSet() && (type.strings().length === 0 || type.canBe(fix.type ?? ''));
    });
  const path = configsOf(run).find((config) => hasRule(config, 'assert') && !hasRule(config, 'with'))?.path;
  return path && displayPath(path);
}

/** The config with a rule that makes something other than data of the JSON file. */
function ruleOnJson({ run, fix: { target } }: Situation): string | undefined {
  const path = target?.path ?? target?.specifier ?? '';
  const takesOver = (rule: Config): boolean => {
    const matches = rule
      .get('test')
      .items()
      .some(({ value }) => value instanceof RegExp && value.test(path));
    const isOnlyForQuery = rule.get('resourceQuery').isSet();
    const setsType = rule
      .get('type')
      .strings()
      .some((type) => type !== 'json');
    return matches && !isOnlyForQuery && (setsType || rule.get('loader').isSet() || rule.get('use').isSet());
  };
  const found = configsOf(run).find((config) => config.objectsWith('test').some(takesOver))?.path;
  return found && displayPath(found);
}

/** The `module` in ts-loader's options, if it is one that rejects attributes. It overrides the tsconfig's. */
function moduleOfTsLoader({ run }: Setup): string | undefined {
  const checking = run
    .config()
    .objectsWith('compilerOptions')
    .filter((options) => !options.get('transpileOnly').is(true));
  const modules = checking.flatMap((options) => options.get('compilerOptions', 'module').strings());
  return modules.find((module) => !/^(?:esnext|nodenext|preserve)$/i.test(module));
}

export function webpackEntriesOf(run: ToolRun): Entries | undefined {
  const config = run.config();
  // These bring in modules that no entry imports.
  if (config.get('context').isSet() || config.mentions(/Federation|InjectManifest|ProvidePlugin|Replacement/))
    return undefined;
  const paths = run.args.positionals.filter((word) => !/^(?:build|serve|watch)$/.test(word));
  const configured = config.get('entry').allStrings();
  const named = configured && [...paths, ...run.args.all('entry'), ...configured];
  return modulesNamed(run, named?.length === 0 ? ['src'] : named);
}

/** webpack 1 added `-loader` itself. From 2, it reads JSON without a loader, and would parse the file twice. */
export function takesPrefix(
  { loaders, resource, dialect, skipsRules }: LoaderRequest,
  use: ToolUse,
  run: ToolRun,
): boolean {
  const isFirstVersion = use.tool.package === 'webpack' && isWithin(use.package(), '<2') === true;
  const resolveLoader = run.config().get('resolveLoader');
  const completes = isFirstVersion || resolveLoader.get('moduleExtensions').canBe('-loader');
  const isFound = ({ name, hasSuffix }: LoaderRequest['loaders'][number]): boolean => {
    const loader = `${name}-loader`;
    const isThere = run.declares(loader) || run.project.packages.find(run.manifest, loader) !== undefined;
    return isThere && (hasSuffix || completes || resolveLoader.get('alias', name).isStated());
  };
  const parsesTwice = loaders.at(-1)?.name === 'json' && resource.endsWith('.json') && !isFirstVersion && !skipsRules;
  return dialect !== 'systemjs' && !parsesTwice && loaders.every(isFound);
}

/** It holds for the tools that have a webpack of their own, too. */
export const WEBPACK_IMPORTS: ImportHandling = {
  takesPrefix,
  splitsByAttribute: '*',
  addsJsonExtension: (file) => file.isTypeScript || !file.isModuleToNode,
};

export const WEBPACK_FLAGS = words('entry mode env o output-path output-filename t target stats d devtool port');

/** Only recent versions were seen to drop the keys that a pattern leaves out. They all drop those that no code reads. */
export const keepsKeysOfPattern = (code: string, versions?: string): Limit =>
  keepsUnusedKeys(code, { versions, when: ({ fix }) => Boolean(fix.destructures && fix.omitsAttribute) });

export const RULE_LIMITS: Limit[] = [
  {
    code: 'webpack-assert-rule',
    inSetup: hasConfig,
    when: ruleOnAssert,
    effects: { swap: 'hold' },
    message: (_, config) => `a rule in ${config} matches on \`assert\`, and would stop matching`,
    cure: { edit: 'give that rule a twin that matches on `with`' },
  },
  {
    code: 'webpack-json-rule',
    inSetup: hasConfig,
    when: (situation) => situation.fix.from !== 'prefix' && !situation.fix.hasAttribute && ruleOnJson(situation),
    effects: { json: 'hold' },
    message: (_, config) => `a rule in ${config} makes something other than a JSON module of the file`,
    cure: { advice: 'to import the file as data, exclude it from that rule' },
  },
];

export const webpack: Tool = {
  package: 'webpack',
  kind: 'bundler',
  supports: { with: 'see-limits', 'import-options': 'see-limits', css: '>=5.109.0', text: '>=5.102.0' },
  detect: {
    programs: ['webpack', 'webpack-cli', 'webpack-dev-server'],
    valueFlags: WEBPACK_FLAGS,
    configs: /^webpack\..*[jt]s$/,
  },
  configLoader: (path) => (path.endsWith('.babel.js') ? babel : (nodeForJavaScript(path) ?? tsNode)),
  entries: webpackEntriesOf,
  imports: { ...WEBPACK_IMPORTS, takesJsonOfAnyName: true, warnsOnNamedJson: '>=5' },
  limits: [
    cannotParse('webpack-version', '5.84.0', { versions: '<5' }),
    cannotParse('webpack-acorn-version', '5.84.0', {
      versions: '>=5 <5.84',
      inSetup: (setup) => !hasBelow(setup, ['acorn-import-assertions'], '>=1.9'),
    }),
    {
      code: 'webpack-needs-prefix',
      versions: '<2',
      when: ({ fix }) => fix.omitsAttribute,
      effects: { prefix: 'hold' },
      message: (tool) => `${tool} loads JSON only through a loader`,
      cure: { upgrade: '5.84.0' },
    },
    keepsKeysOfPattern('webpack-unused-keys', '>=5 <5.100'),
    ...RULE_LIMITS,
    {
      code: 'ts-loader-module',
      inSetup: (setup) => setup.run.declares('ts-loader') && moduleOfTsLoader(setup),
      when: ({ file, run }) => file.isTypeScript && run.stage !== 'config',
      effects: { added: 'hold' },
      message: (_, module) => `\`module\` is ${module} in ts-loader's options, which rejects attributes`,
      cure: { edit: 'set it to "esnext"' },
    },
    {
      code: 'style-loader-rule',
      inSetup: ({ run }) => run.declares('style-loader'),
      effects: { css: 'hold' },
      message: () => "a style-loader rule would also match `type: 'css'`, and make the sheet undefined",
      cure: { advice: "give that rule `with: { type: { not: 'css' } }`, turn on `experiments.css`, then use --unsafe" },
    },
  ],
};
