// Which parser ESLint reads a file with, and the settings under which it refuses an attribute.
import type { Config } from '../../project/config';
import { isWithin } from '../../project/package';
import { displayPath } from '../../project/paths';
import { cannotParse, hasBelow } from '../common-rules';
import { OLD_PRESET, PRESETS } from '../rows/presets';
import type { SourceFile } from '../source-file';
import type { Detail, Rule, RuleContext, ToolUse, Wrapped } from '../tool';
import { isOn, ofSections, packageOfPreset, parserNamesOf, type Section, settingsOf } from './eslint-config';
import { ESLINT_STYLE } from './eslint-style';

/** What parses in ESLint's stead, by the name of a parser or of a preset that sets one. */
const PARSERS: Record<string, RegExp> = {
  'eslint-config-next': /^eslint-config-next(?:$|\/)/,
  'babel-eslint': /^babel-eslint$/,
  '@babel/core': /^@babel\/eslint-parser|^eslint-config-react-app$/,
  typescript:
    /^@typescript-eslint\/(?:parser|eslint-plugin\.legacy\.(?!eslint-r))|^typescript-eslint\.(?:parser|configs\.(?!eslintR|disable)\w+)$/,
};

const namesParser = (section: Section, parser: RegExp): boolean =>
  parserNamesOf(section).some((name) => parser.test(name));

/** Any parser that a config names may get the file. ESLint's own cannot read TypeScript, so that has one anyway. */
export const ESLINT_PARSERS: Wrapped[] = Object.entries(PARSERS).map(([name, parser]) => {
  const isNamed = ofSections((sections) => sections.some((each) => namesParser(each, parser)));
  return {
    package: name,
    isPeer: true,
    when: (use, file) => (name === 'typescript' && file.isTypeScript) || isNamed(file, use),
  };
});

const setsParserForAll = ofSections((sections) =>
  sections.some((each) => each.isForAll && Object.values(PARSERS).some((parser) => namesParser(each, parser))),
);

const usesOwnParser = ({ file, use }: RuleContext): boolean => !file.isTypeScript && !setsParserForAll(file, use);

const isOld = (version: unknown): boolean => Number(version) < 16 || (Number(version) > 2000 && Number(version) < 2025);

const overridingVersionOf = ({ config }: Section): Config =>
  config.get('languageOptions', 'parserOptions', 'ecmaVersion');

/** A flat config's `parserOptions` overrides every other place that sets the version. */
const overrides = (section: Section): boolean => overridingVersionOf(section).isStated();

/** An environment such as `es2021` sets it too. */
function versionsIn(section: Section): unknown[] {
  const { config } = section;
  const settings = overrides(section)
    ? [overridingVersionOf(section)]
    : [config.get('parserOptions', 'ecmaVersion'), config.get('languageOptions', 'ecmaVersion')];
  const stated = settings.flatMap((setting) => setting.items().filter((each) => each.isStated()));
  if (stated.length > 0) return stated.map(({ value }) => value);
  return [...config.keys(), ...config.get('env').keys()].flatMap((key) => /^es(6|20\d\d)$/.exec(key)?.[1] ?? []);
}

function oldVersionIn(section: Section, use: ToolUse): Detail {
  const place = displayPath(section.config.path ?? '');
  const { preset } = section;
  if (preset === undefined) {
    const old = versionsIn(section).find(isOld);
    return old !== undefined && `is ${String(old)} in ${place}`;
  }
  const found = packageOfPreset(section, use);
  if (!found) return false;
  const text = `may be set by ${found.name} in ${place}`;
  const versions = PRESETS.get(found.name);
  if (OLD_PRESET.test(preset)) return text;
  return versions === undefined ? { text, doubt: 'eslint' } : isWithin(found, versions) !== true && text;
}

/** One that is known to be old comes before a doubt. */
const oldEcmaVersion = ofSections((all, use): Detail => {
  const sections = all.some((each) => each.isForAll && overrides(each)) ? all.filter(overrides) : all;
  const details = sections.map((section) => oldVersionIn(section, use));
  return details.find((detail) => typeof detail === 'string') ?? details.find(Boolean);
});

const ES_X_PRESET = /es-x.*(?:restrict-to-es(?:[35]|201\d|202[0-4])|no-new-in-es2025|no-import-attributes)$/;

const forbidsAttributes = ofSections((sections) => {
  const settings = settingsOf(sections, 'es-x/no-import-attributes');
  return settings.length > 0 ? settings.some(isOn) : sections.some(({ preset = '' }) => ES_X_PRESET.test(preset));
});

export const ESLINT_RULES: Rule[] = [
  cannotParse('eslint-version', '9.14.0', {
    versions: '<9.6',
    when: usesOwnParser,
    advice: {
      upgrade: '9.14.0',
      note: 'move any .eslintrc to eslint.config.js, as the package @eslint/migrate-config does',
    },
  }),
  cannotParse('eslint-acorn-version', '9.14.0', {
    versions: '>=9.6 <9.14',
    when: (context) => !hasBelow(context.use, ['espree', 'acorn'], '>=8.14') && usesOwnParser(context),
  }),
  {
    code: 'eslint-ecma-version',
    when: (context) => usesOwnParser(context) && oldEcmaVersion(context.file, context.use),
    message: (_, setting) => `\`ecmaVersion\` ${setting}, and ESLint cannot parse \`with\` under one before 2025`,
    advice: { edit: "end that config with `{ languageOptions: { parserOptions: { ecmaVersion: 'latest' } } }`" },
  },
  {
    code: 'eslint-es-x',
    when: ({ file, use }) => use.declares('eslint-plugin-es-x') && forbidsAttributes(file, use),
    message: () => 'eslint-plugin-es-x is set to forbid import attributes',
    advice: { edit: 'turn off `es-x/no-import-attributes` and `es-x/no-json-modules`' },
  },
  ESLINT_STYLE,
];

const IMPORT_PLUGINS = ['eslint-plugin-import', 'eslint-plugin-import-x', 'eslint-plugin-i'];

export const hasImportPlugin = ({ project, manifest }: ToolUse): boolean =>
  IMPORT_PLUGINS.some((name) => project.packages.find(manifest, name));

/** Whether `import/extensions` may be on, and may forbid `.json`. Any preset may turn it on. */
const forbidsExtension = ofSections((sections) => {
  const settings = settingsOf(sections, 'import/extensions', 'import-x/extensions');
  if (settings.length === 0) return sections.length === 0 || sections.some(({ preset }) => preset !== undefined);
  return settings.filter(isOn).some((rule) => {
    const forJson = rule.get('json').strings()[0] ?? rule.get('pattern', 'json').strings()[0] ?? rule.items()[1]?.value;
    return forJson !== 'always' && forJson !== 'ignorePackages';
  });
});

export const mayForbidJsonExtension = (file: SourceFile, use: ToolUse): boolean =>
  use.tool.package === 'eslint' && hasImportPlugin(use) && forbidsExtension(file, use);
