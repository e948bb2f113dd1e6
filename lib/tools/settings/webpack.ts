// The rules and loaders in a config of webpack, or of a tool that has its format.
import { isAbsolute } from 'node:path';
import type { Config } from '../../project/config';
import { isWithin } from '../../project/package';
import { displayPath } from '../../project/paths';
import type { LoaderRequest } from '../../syntax/loader-request';
import { ADDED } from '../fix';
import type { SourceFile } from '../source-file';
import type { Rule, RuleContext, ToolUse } from '../tool';

/** The rules that may match a file, whatever its query. */
function rulesFor({ config }: ToolUse, path: string): Config[] {
  const matches = ({ value }: Config): boolean =>
    value instanceof RegExp ? path.search(value) !== -1 : typeof value === 'string' && path.startsWith(value);
  const isLeftOut = (rule: Config): boolean => {
    const included = rule.get('include').items();
    const isKnown =
      included.length > 0 && included.every(({ value }) => value instanceof RegExp || isAbsolute(String(value)));
    return isAbsolute(path) && ((isKnown && !included.some(matches)) || rule.get('exclude').items().some(matches));
  };
  return config()
    .objectsWith('test')
    .filter(
      (rule) => rule.get('test').items().some(matches) && !rule.get('resourceQuery').isStated() && !isLeftOut(rule),
    );
}

const hasLoader = (rule: Config): boolean => ['loader', 'loaders', 'use', 'oneOf'].some((key) => rule.get(key).isSet());

/** A loader that only gives the sheet to the module, as text, a list or an address. */
const ONLY_READS = /^(?:css|raw|to-string|text|file|url|postcss|sass|less|stylus)(?:-loader)?(?:\?|$)/;

export function hasStyleRule(sheet: string, use: ToolUse): boolean {
  const loadersOf = (rule: Config): Config[] =>
    ['loader', 'loaders', 'use', 'oneOf']
      .flatMap((key) => rule.get(key).items())
      .flatMap((each) => (each.keys().length > 0 ? loadersOf(each) : each));
  const applies = ({ value }: Config): boolean =>
    typeof value !== 'string' || value.split('!').some((name) => !ONLY_READS.test(name));
  // CSS modules rename the classes, which the page would then not find.
  const rules = rulesFor(use, sheet).filter((rule) => !rule.sets('modules', true));
  return rules.some((rule) => loadersOf(rule).some(applies) || rule.get('type').mentions(/^css/));
}

/** From 5, it takes for a strict ES module what Node does, unless a rule says otherwise. */
export function givesWebpackRequire(use: ToolUse, { isModuleToNode, extension }: SourceFile): boolean {
  const isStrict =
    isModuleToNode &&
    /^\.m?js$/.test(extension) &&
    (use.tool.package !== 'webpack' || isWithin(use.package, '>=5') === true);
  return !isStrict || use.config().sets('type', 'javascript/auto');
}

/** webpack 1 added `-loader` itself. From 2, it reads JSON without a loader, and would parse the file twice. */
export function takesWebpackPrefix(request: LoaderRequest, use: ToolUse): boolean {
  const { loaders, resource, dialect, skipsRules, skipsLoaders } = request;
  const isFirstVersion = use.tool.package === 'webpack' && isWithin(use.package, '<2') === true;
  const resolveLoader = use.config().get('resolveLoader');
  const completes = isFirstVersion || resolveLoader.get('moduleExtensions').canBe('-loader');
  const isFound = ({ name, hasSuffix }: LoaderRequest['loaders'][number]): boolean => {
    const loader = `${name}-loader`;
    const isThere = use.declares(loader) || use.project.packages.find(use.manifest, loader) !== undefined;
    return isThere && (hasSuffix || completes || resolveLoader.get('alias', name).isStated());
  };
  const parsesTwice = loaders.at(-1)?.name === 'json' && resource.endsWith('.json') && !skipsRules;
  const stylesTwice = loaders[0]?.name === 'style' && !skipsLoaders && rulesFor(use, resource).some(hasLoader);
  return dialect !== 'systemjs' && (isFirstVersion || !(parsesTwice || stylesTwice)) && loaders.every(isFound);
}

const nameOf = (use: ToolUse): string => displayPath(use.config().path ?? use.manifest.path);

function hasRuleOn(keyword: 'assert' | 'with', { use, fix }: RuleContext): boolean {
  const types = use
    .config()
    .objectsWith(keyword)
    .map((rule) => rule.get(keyword, 'type'));
  // A type that is not a plain string may match anything.
  return types.some((type) => type.isSet() && (type.strings().length === 0 || type.canBe(fix.type ?? '')));
}

const pathOf = ({ fix: { target } }: RuleContext): string => target?.path ?? target?.specifier ?? '';

const takesOverJson = (rule: Config): boolean => hasLoader(rule) || rule.get('type').mentions(/^(?!json$)/);

export const MODULE_RULES: Rule[] = [
  {
    code: 'webpack-assert-rule',
    on: { from: ['assert'] },
    when: (context) => hasRuleOn('assert', context) && !hasRuleOn('with', context) && nameOf(context.use),
    message: (_, config) => `a rule in ${config} matches on \`assert\`, and would stop matching`,
    advice: { edit: 'give that rule a twin that matches on `with`' },
  },
  {
    code: 'webpack-json-rule',
    on: { from: ['default', 'keys', 'require', 'run-time'], type: 'json' },
    when: (context) =>
      !context.fix.hasAttribute && rulesFor(context.use, pathOf(context)).some(takesOverJson) && nameOf(context.use),
    message: (_, config) => `a rule in ${config} makes something other than a JSON module of the file`,
    advice: 'to import the file as data, exclude it from that rule',
  },
];

/** The `module` in ts-loader's options, if it is one that rejects attributes. It overrides the tsconfig's. */
function moduleOfTsLoader({ config }: ToolUse): string | undefined {
  const checking = config()
    .objectsWith('compilerOptions')
    .filter((options) => !options.get('transpileOnly').is(true));
  const modules = checking.flatMap((options) => options.get('compilerOptions', 'module').strings());
  return modules.find((module) => !/^(?:esnext|nodenext|preserve)$/i.test(module));
}

/** A config that cannot be read in full, as a wrapper's cannot, may have the rule wherever style-loader is declared. */
function hasRuleForSheet(context: RuleContext): boolean {
  const { use } = context;
  const isUnread = use.wrapper !== undefined || use.config().get('module', 'rules').isUnknown();
  return (isUnread && use.declares('style-loader')) || rulesFor(use, pathOf(context) || 'a.css').some(hasLoader);
}

export const WEBPACK_RULES: Rule[] = [
  {
    code: 'webpack-needs-prefix',
    on: { from: ['prefix'], evenWithoutAttribute: true },
    versions: '<2',
    when: ({ fix }) => fix.omitsAttribute,
    message: (tool) => `${tool} loads such a file only through a loader`,
    advice: { upgrade: '5.84.0' },
  },
  {
    code: 'ts-loader-module',
    on: { from: ADDED },
    when: ({ file, use }) => file.isTypeScript && use.declares('ts-loader') && moduleOfTsLoader(use),
    message: (_, module) => `\`module\` is ${module} in ts-loader's options, which rejects attributes`,
    advice: { edit: 'set it to "esnext"' },
  },
  {
    code: 'style-loader-rule',
    on: { from: ADDED, type: 'css' },
    when: hasRuleForSheet,
    message: (tool) => `a rule of ${tool} for CSS may also match \`type: 'css'\`, and the import would give no sheet`,
    advice: "give that rule `with: { type: { not: 'css' } }`, turn on `experiments.css`, then use --unsafe",
  },
];
