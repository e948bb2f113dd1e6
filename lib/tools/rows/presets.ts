// The packages that an ESLint config takes presets from. One that is missing here is a doubt.

const named = (prefix: string, names: string): [string, string][] =>
  names.split(/\s+/).map((name) => [prefix + name, '*']);

/** No version at all. */
const NONE = '<0.0.0';

/** For each package, the versions whose presets set no `ecmaVersion` before 2025 for ESLint's own parser. */
export const PRESETS: ReadonlyMap<string, string> = new Map([
  ...named('', 'eslint globals typescript-eslint import-attributes-codemod'),
  ...named('@eslint/', 'compat css eslintrc js json markdown'),
  ...named('@eslint-community/', 'eslint-plugin-eslint-comments'),
  ...named(
    '@',
    `eslint-react/eslint-plugin next/eslint-plugin-next stylistic/eslint-plugin tanstack/eslint-config
    tanstack/eslint-plugin-query typescript-eslint/eslint-plugin unocss/eslint-config vitest/eslint-plugin
    vue/eslint-config-prettier`,
  ),
  ...named('eslint-config-', 'flat-gitignore next prettier react-app turbo unjs'),
  ...named(
    'eslint-plugin-',
    `astro ava compat es-x import jest jest-dom jsdoc jsonc jsx-a11y mocha n oxlint perfectionist playwright prettier
    promise react react-hooks react-refresh regexp security simple-import-sort sonarjs storybook svelte tailwindcss
    testing-library turbo unicorn unused-imports vue yml`,
  ),
  ['@antfu/eslint-config', '>=5.3.0'],
  ['eslint-config-xo', '>=0.44.0'],
  ['eslint-plugin-cypress', '>=4.0.0'],
  ['eslint-plugin-import-x', '>=4.16.0'],
  ['@nuxt/eslint-config', NONE],
  ['eslint-config-airbnb', NONE],
  ['eslint-config-airbnb-base', NONE],
  ['eslint-config-standard', NONE],
  ['eslint-plugin-node', NONE],
  ['neostandard', NONE],
]);

/** Presets that set an old one, though others of their package do not. `legacy` is for a name in .eslintrc's form. */
export const OLD_PRESET = /^eslint-plugin-(?:import\.\w+\.recommended|(?:cypress|import-x|n|vue)\.legacy\.)/;
