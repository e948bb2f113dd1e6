import { Unknown } from '../analysis/constant-values';
import { Config } from '../project/config';
import { displayPath } from '../project/paths';
import { babel } from './babel';
import { words } from './core/arguments';
import { hasBelow } from './core/common-limits';
import { filesNamed } from './core/entries';
import { isListedIn } from './core/ignore-files';
import type { SourceFile } from './core/source-file';
import { cannotParse, lacks, onlyParses } from './core/supports';
import type { Situation, Tool, ToolRun, Wrapped } from './core/tool';
import { isIgnoredByConfig, namesIn, sectionsFor } from './eslint-config';
import { hasImportPlugin, mayForbidExtension, parsesPackages } from './eslint-plugin-import';
import { jiti } from './jiti';
import { nodeForJavaScript } from './node';
import { typescript } from './typescript';

const configNext: Tool = { package: 'eslint-config-next', kind: 'checker', supports: onlyParses('>=14.0.0') };

const babelEslint: Tool = {
  package: 'babel-eslint',
  kind: 'checker',
  supports: onlyParses('see-limits'),
  limits: [
    lacks('babel-eslint', 'with', {
      effects: { attribute: 'hold' },
      cure: { advice: 'replace it with @babel/eslint-parser' },
    }),
  ],
};

/** What parses in ESLint's stead, by the name of a parser or of a preset that sets one. */
const PARSERS: [Tool, RegExp][] = [
  [configNext, /^(?:eslint-config-)?next(?:$|\/)/],
  [babelEslint, /^babel-eslint$/],
  [babel, /^@babel\/eslint-parser|^(?:eslint-config-)?react-app$/],
  [
    typescript,
    /^@typescript-eslint\/parser|^plugin:@typescript-eslint\/(?!eslint-r)|^(?:typescript-eslint|tseslint)\.(?:parser|configs\.(?!eslintR|disable))/,
  ],
];

/** Nothing where ESLint's own parser reads the file. That cannot read TypeScript. */
function parserOf(file: SourceFile, run: ToolRun): Tool | undefined {
  const names = sectionsFor(file)(run).flatMap(namesIn);
  const parser = names.map((name) => PARSERS.find(([, pattern]) => pattern.test(name))?.[0]).findLast(Boolean);
  const isBabelAlone = parser === babel && !names.some((name) => /typescript-eslint|react-app/.test(name));
  return file.isTypeScript && !isBabelAlone ? typescript : parser;
}

const parsesItself = ({ file, run }: Situation): boolean => parserOf(file, run) === undefined;

/** The import plugin's preset sets one too. */
function ecmaVersionIn(section: Config): Config {
  const { value, path } = section;
  if (value instanceof Unknown && /import.*\.flatConfigs\.recommended/i.test(value.name)) return new Config(2018, path);
  const legacy = section.get('parserOptions', 'ecmaVersion');
  return legacy.isStated() ? legacy : section.get('languageOptions', 'ecmaVersion');
}

/** The one in a flat config's `parserOptions` overrides the others, and a later one an earlier. */
function oldEcmaVersion({ file, run }: Situation): string | undefined {
  const sections = sectionsFor(file)(run);
  const overriding = sections.map((section) => section.get('languageOptions', 'parserOptions', 'ecmaVersion'));
  const version = [...sections.map(ecmaVersionIn), ...overriding].findLast((each) => each.isStated());
  const isOld = (year: number): boolean => year < 16 || (year > 2000 && year < 2025);
  const old = version?.items().find(({ value }) => isOld(Number(value)));
  return old && `${String(old.value)} in ${displayPath(old.path ?? '')}`;
}

const parsing = (tool: Tool): Wrapped => ({ tool, isPeer: true, when: (file, run) => parserOf(file, run) === tool });

export const eslint: Tool = {
  package: 'eslint',
  title: 'ESLint',
  kind: 'checker',
  supports: onlyParses('see-limits'),
  detect: {
    programs: ['eslint', 'eslint_d'],
    runBy: [
      'next',
      'react-scripts',
      '@vue/cli-plugin-eslint',
      'eslint-webpack-plugin',
      'vite-plugin-eslint',
      'vite-plugin-checker',
    ],
    valueFlags: words(
      'ext f format max-warnings ignore-path ignore-pattern cache-location cache-strategy rule flag o concurrency',
    ),
    configs: /^(?:\.eslintrc|eslint\.config\.)/,
    configKey: 'eslintConfig',
  },
  configLoader: (path) => nodeForJavaScript(path) ?? jiti,
  entries: (run) => filesNamed(run, run.args.positionals),
  takes: (file, run) =>
    run.args.has('no-ignore') ||
    !(isListedIn(run, run.args.last('ignore-path') ?? '.eslintignore', file.path) || isIgnoredByConfig(file, run)),
  imports: { follows: hasImportPlugin, parsesPackages, forbidsJsonExtension: mayForbidExtension },
  wraps: PARSERS.map(([tool]) => parsing(tool)),
  limits: [
    cannotParse('eslint-version', '9.14.0', {
      versions: '<9.6',
      when: parsesItself,
      cure: {
        upgrade: '9.14.0',
        note: 'move any .eslintrc to eslint.config.js, as the package @eslint/migrate-config does',
      },
    }),
    cannotParse('eslint-acorn-version', '9.14.0', {
      versions: '>=9.6 <9.14',
      inSetup: (setup) => !hasBelow(setup, ['espree', 'acorn'], '>=8.14'),
      when: parsesItself,
    }),
    {
      code: 'eslint-ecma-version',
      when: (situation) => parsesItself(situation) && oldEcmaVersion(situation),
      effects: { attribute: 'hold' },
      message: (_, setting) => `\`ecmaVersion\` is ${setting}, under which ESLint cannot parse \`with\``,
      cure: { edit: "set it to 'latest' in that config's last section" },
    },
  ],
};
