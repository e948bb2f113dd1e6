import { dirname, join, relative } from 'node:path';
import { picomatch } from '../../libraries';
import { weakMemo } from '../../memo';
import { declaredPackage } from '../../project/packages';
import { displayPath, toPosix } from '../../project/paths';
import type { Project } from '../../project/project';
import type { ConfigFile } from '../inventory';
import type { Case } from '../limit';
import type { Reader } from '../readers';
import type { Subject } from '../subject';

const FLAT = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const LEGACY = ['', '.js', '.cjs', '.json', '.yaml', '.yml'].map((extension) => `.eslintrc${extension}`);

/** The packages that parse in ESLint's stead, with what shows that a config uses them. The first that fits counts. */
const PARSERS = new Map([
  ['eslint-config-next', /['"\s](?:eslint-config-)?next(?:\/[\w-]+)?['"\n]/],
  ['babel-eslint', /parser\W{1,9}babel-eslint/],
  ['@babel/core', /parser\W{1,9}@?babel|['"\s]react-app['"\n]/i],
  [
    'typescript',
    /parser\W{1,9}(?:ts|typescript|parserTs)|plugin:@typescript-eslint\/(?!eslint-r)|\b(?:ts|typescript)\w{0,9}\.configs\.(?!eslintR|disable)/i,
  ],
]);

/** It sets `ecmaVersion` to 2018. */
const IMPORT_PRESET = /\b(?:import(?:Plugin)?|pluginImport|eslintPluginImport)\.flatConfigs\.recommended/i;

// Strings and comments, in which a brace means nothing, then braces and the `files` of a section.
const TOKEN =
  /['"]?\bfiles['"]?\s*:\s*(\[[^\]]*\]|['"][^'"]*['"])|'[^'\n]*'|"[^"\n]*"|\/\/.*|\/\*[^]*?(?:\*\/|$)|[{}]/g;

const findersOf = weakMemo(({ disk }: Project) => {
  const read = (path: string): ConfigFile => ({ path, text: disk.textOf(path) ?? '' });
  return { flat: disk.finderOf(FLAT, read), legacy: disk.finderOf(LEGACY, read) };
});

/** The configs that apply to a script, outermost first, without their comments and their sections for other files. */
const configsFor = weakMemo(({ file }: Subject): ConfigFile[] => {
  const { flat, legacy } = findersOf(file.project);
  const fields = file.manifests().map(({ folder, fields }) => ({
    path: join(folder, 'package.json'),
    text: JSON.stringify(fields.eslintConfig) ?? '',
  }));
  const [nearestFlat] = flat(dirname(file.path));
  return (nearestFlat ? [nearestFlat] : [...legacy(dirname(file.path)), ...fields].reverse()).map(({ path, text }) => ({
    path,
    text: sectionsFor(
      toPosix(relative(dirname(path), file.path)),
      /\.ya?ml$/.test(path) ? (text.split(/^overrides:/m)[0] ?? '') : text,
    ),
  }));
});

function sectionsFor(route: string, text: string): string {
  const open = [{ text: '', applies: true }];
  let end = 0;
  for (const { 0: token, 1: files, index } of text
    .replace(/^import .*/gm, (line) => ' '.repeat(line.length))
    .matchAll(TOKEN)) {
    const section = open.at(-1) as (typeof open)[number];
    section.text += text.slice(end, index).replace(/^import .*/gm, '') + (token.startsWith('/') ? '' : token);
    end = index + token.length;
    if (token === '{') open.push({ text: '', applies: true });
    if (token === '}' && open.length > 1) {
      open.pop();
      if (section.applies) (open.at(-1) as typeof section).text += section.text;
    }
    const globs = files?.match(/(?<=(['"]))[^'",][^'"]*(?=\1)/g)?.map((glob) => glob.replace(/^\.\//, ''));
    if (globs)
      section.applies = globs.some((glob) =>
        picomatch().isMatch(route, glob, { dot: true, basename: !glob.includes('/') }),
      );
  }
  return open.map((section) => section.text).join('') + text.slice(end);
}

/** ESLint itself where its own parser reads the script, and otherwise the package that parses for it. */
export function eslintReaders(eslint: Reader, subject: Subject): Reader[] {
  const text = configsFor(subject)
    .map((config) => config.text)
    .join('\n');
  const [name] = [...PARSERS].find(([, pattern]) => pattern.test(text)) ?? [];
  // ESLint's own parser cannot read TypeScript, and the project's compiler has its own say.
  if (subject.isTypeScript && (name !== '@babel/core' || /typescript-eslint|react-app/.test(text))) return [];
  if (name === undefined) return [eslint];
  const parser = subject.inventory.find(name) ?? declaredPackage(name, '*');
  return [{ ...eslint, name, package: parser, carriers: [...eslint.carriers, eslint] }];
}

/** The one in `parserOptions` overrides the other, and a later one an earlier. */
export function oldEcmaVersion({ subject }: Case): string | undefined {
  const settings = configsFor(subject).flatMap(({ path, text }) => {
    const place = displayPath(path);
    const stated = [
      ...text.matchAll(/(parserOptions\W{1,9}(?:[^{}]|\{[^{}]*\}){0,300}?)?ecmaVersion\W{1,9}(\w+)/g),
    ].map(({ 1: inParser, 2: value, index }) => ({
      index,
      rank: inParser === undefined ? 0 : 1,
      cause:
        Number(value) < 16 || (Number(value) > 2000 && Number(value) < 2025)
          ? `\`ecmaVersion\` ${value} in ${place}`
          : undefined,
    }));
    const index = text.search(IMPORT_PRESET);
    const implied =
      index === -1
        ? []
        : [{ index, rank: 0, cause: `the \`ecmaVersion\` of eslint-plugin-import's preset in ${place}` }];
    return [...stated, ...implied].sort((a, b) => a.index - b.index);
  });
  return settings.sort((a, b) => a.rank - b.rank).at(-1)?.cause;
}
