// The settings of Babel and SWC.
import type { Config } from '../../project/config';
import { cannotParse, PRINTS_ASSERT, undoesAttribute } from '../common-rules';
import { configAt, defaultConfigPaths } from '../configs';
import { ADDED } from '../fix';
import type { Rule, ToolUse } from '../tool';

export const BABEL_CONFIG = /^(?:\.babelrc|babel\.config\.)/;

/** The config of the tool that was started and, unless that one ignores it, the wrapped tool's own. */
function configsOf(use: ToolUse): Config[] {
  if (!use.wrapper || use.wrapped?.ignoresConfig) return [use.config()];
  return [use.config(), configAt(use, defaultConfigPaths(use))];
}

const sets = (use: ToolUse, ...keys: string[]): boolean =>
  configsOf(use).some((config) => keys.some((key) => config.sets(key, true))) ||
  use.args.all('C', 'config').some((option) => keys.some((key) => option.endsWith(`${key}=true`)));

/** preset-env brings the plugin only with `shippedProposals`. */
const hasSyntaxPlugin = (use: ToolUse): boolean =>
  configsOf(use).some((config) => config.mentions(/syntax-import-a|^importAttributes$/)) ||
  sets(use, 'shippedProposals');

/** Where `assert` parses, a plugin is at work that takes `with` too. */
export const needsSyntaxPlugin = (first: string): Rule[] => [
  cannotParse('babel-version', first, { versions: '<7.22' }),
  cannotParse('babel-syntax-plugin', first, {
    on: { from: ADDED },
    versions: `>=7.22 <${first}`,
    when: ({ use }) => !hasSyntaxPlugin(use),
    message: (tool) => `${tool} may fail on \`with\` without its syntax plugin`,
    isUncertain: true,
  }),
];

export const BABEL_RULES: Rule[] = [
  // 7.26 parses it, and then prints the form of 2020.
  ...needsSyntaxPlugin('7.27.0'),
  {
    code: 'babel-keeps-assert',
    on: { from: ['assert'] },
    when: ({ use }) =>
      use.declares('@babel/plugin-syntax-import-assertions') ||
      configsOf(use).some((config) => config.mentions(/import-assertions/)),
    effect: 'warn',
    message: () => "Babel's import-assertions plugin keeps `assert` legal",
    advice: 'replace it with @babel/plugin-syntax-import-attributes, or drop it on Babel 7.27 or later',
  },
];

const printsCommonJs = ({ config, args }: ToolUse): boolean =>
  config().get('module', 'type').is('commonjs') || args.all('C', 'config').some((each) => each.endsWith('=commonjs'));

export const SWC_RULES: Rule[] = [
  cannotParse('swc-jest-version', '1.12.7', {
    on: { form: 'static', from: ADDED },
    when: ({ file, use }) => use.kind === 'test-runner' && !file.isTypeScript && !sets(use, 'importAttributes'),
    message: (tool) => `${tool} cannot parse \`with\` in JavaScript as it is set up`,
  }),
  {
    ...PRINTS_ASSERT,
    code: 'swc-prints-assert',
    when: ({ use }) => sets(use, 'emitAssertForImportAttributes'),
    undoesAttribute: true,
    message: (tool) => `${tool} is set to print \`assert\``,
    advice: { edit: "turn off `emitAssertForImportAttributes` in SWC's config" },
  },
];

export const SWC_DROPS_ATTRIBUTE = undoesAttribute({
  code: 'swc-drops-attribute',
  when: ({ use }) => !sets(use, 'keepImportAttributes', 'keepImportAssertions') && !printsCommonJs(use),
  message: (tool) => `${tool} drops import attributes from its output`,
  advice: { edit: "set `jsc.experimental.keepImportAttributes` in SWC's config" },
});
