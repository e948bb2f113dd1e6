import { declaredPackage } from '../../project/packages';
import { displayPath } from '../../project/paths';
import type { Case } from '../limit';
import type { Reader } from '../readers';
import type { Subject } from '../subject';
import { eslintConfigsFor } from './eslint-sections';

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

/** ESLint itself where its own parser reads the script, and otherwise the package that parses for it. */
export function eslintReaders(eslint: Reader, subject: Subject): Reader[] {
  const text = eslintConfigsFor(subject)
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
  const settings = eslintConfigsFor(subject).flatMap(({ path, text }) => {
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
