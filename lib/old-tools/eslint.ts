import { resolve } from 'node:path';
import { stringsIn } from '../collections';
import { isWithin } from '../project/package';
import { babel } from './babel';
import { words } from './core/arguments';
import { hasBelow } from './core/common-limits';
import { filesNamed } from './core/entries';
import { isIgnoredBy, isListedIn } from './core/ignore-files';
import type { SourceFile } from './core/source-file';
import { cannotParse, lacks, onlyParses } from './core/supports';
import type { Situation, Tool, ToolRun, Wrapped } from './core/tool';
import { isIgnoredByConfig, isOff, namesIn, ruleIn, sectionsFor } from './eslint-config';
import { oldEcmaVersion } from './eslint-ecma-version';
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
  const names = sectionsFor(file, run).flatMap(namesIn);
  const parser = names.map((name) => PARSERS.find(([, pattern]) => pattern.test(name))?.[0]).findLast(Boolean);
  const isBabelAlone = parser === babel && !names.some((name) => /typescript-eslint|react-app/.test(name));
  return file.isTypeScript && !isBabelAlone ? typescript : parser;
}

const parsesItself = ({ file, run }: Situation): boolean => parserOf(file, run) === undefined;

const ES_X_PRESET = /es-x.*(?:restrict-to-es(?:[35]|201\d|202[0-4])|no-new-in-es2025|no-import-attributes)$/;

function forbidsAttributes({ file, run }: Situation): boolean {
  const sections = sectionsFor(file, run);
  const setting = ruleIn(sections, 'es-x/no-import-attributes');
  if (setting) return setting.items().every(({ value }) => !isOff(value));
  return sections.flatMap(namesIn).some((name) => ES_X_PRESET.test(name));
}

/** With an .eslintrc, it looks in a folder only for `.js`, unless a flag or a section asks for more. */
function passesOver(file: SourceFile, run: ToolRun): boolean {
  const { command, use } = run;
  if (file.extension !== '.mjs' || !command || isWithin(use().package(), '<9') !== true) return false;
  const isAskedFor =
    /mjs|\*$|\*\s/.test(command.words.join(' ')) || run.configPaths().some((path) => path.includes('eslint.config'));
  return !isAskedFor && !sectionsFor(file, run).some((section) => section.get('files').isStated());
}

function isIgnored(file: SourceFile, run: ToolRun): boolean {
  const ignoreFile = run.args.last('ignore-path') ?? '.eslintignore';
  const isListed = run.project.disk.isFile(resolve(run.cwd, ignoreFile))
    ? isListedIn(run, ignoreFile, file.path)
    : isIgnoredBy(stringsIn(run.manifest.fields.eslintIgnore).join('\n'), run.cwd, file.path);
  return !run.args.has('no-ignore') && (isListed || isIgnoredByConfig(file, run));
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
  takes: (file, run) => !isIgnored(file, run) && !passesOver(file, run),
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
      when: (situation) => parsesItself(situation) && oldEcmaVersion(situation.file, situation.run),
      effects: { attribute: 'hold' },
      message: (_, setting) => `\`ecmaVersion\` ${setting}, and ESLint cannot parse \`with\` under one before 2025`,
      cure: { edit: "set it to 'latest' in that config's last section" },
    },
    {
      code: 'eslint-es-x',
      inSetup: ({ run }) => run.declares('eslint-plugin-es-x'),
      when: forbidsAttributes,
      effects: { attribute: 'hold' },
      message: () => 'eslint-plugin-es-x is set to forbid import attributes',
      cure: { edit: 'turn off `es-x/no-import-attributes` and `es-x/no-json-modules`' },
    },
  ],
};
