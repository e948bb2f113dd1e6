// The presets that an ESLint config takes from its dependencies.
import { dirname } from 'node:path';
import { Unknown } from '../analysis/constant-values';
import { Config } from '../project/config';
import { isRelative, packageNameOf } from '../project/paths';
import { words } from './core/arguments';
import type { ToolRun } from './core/tool';

/** Presets that were measured to set no old `ecmaVersion`. Those of any other package have to be read. */
const PLUGINS = words(
  'astro ava compat cypress jest jsdoc jsonc jsx-a11y mocha oxlint perfectionist playwright prettier promise react react-hooks react-refresh regexp security sonarjs storybook svelte testing-library turbo unicorn vue yml',
);
const SHARED_CONFIGS = words('eslint flat-gitignore next prettier xo');
const OTHERS =
  /^(?:eslint|globals|typescript-eslint|import-attributes-codemod)$|^@(?:antfu|eslint|eslint-community|next|stylistic|tanstack|typescript-eslint|vitest)\//;
/** Their presets for .eslintrc do set one. */
const FLAT_PLUGINS = words('import-x n');

export function isMeasured(name: string, isFlat: boolean): boolean {
  const plugins = isFlat ? [...PLUGINS, ...FLAT_PLUGINS] : PLUGINS;
  return (
    OTHERS.test(name) ||
    plugins.some((plugin) => name === `eslint-plugin-${plugin}`) ||
    SHARED_CONFIGS.some((config) => name === `eslint-config-${config}`)
  );
}

/** A package, a path in it, and the keys that lead on from there: `@acme/eslint-config/node.configs.base`. */
const PRESET = /^((?:@[^/]+\/)?[^.]+(?:\.[cm]?js(?!\w))?)(?:\.(.*))?$/;

/** Spells out a name of .eslintrc: `standard`, `@acme` or `plugin:n/recommended`. */
function inFull(name: string): string {
  const [, scope = '', plugin, key] = /^plugin:(@[^/]+(?:\/|(?=\/[^/]+$)))?(.*?)\/(.*)/.exec(name) ?? [];
  if (key !== undefined) return `${scope.replace(/[^/]$/, '$&/')}eslint-plugin${plugin && `-${plugin}`}.configs.${key}`;
  if (name.includes('eslint-config')) return name;
  return /^@[^/]+$/.test(name) ? `${name}/eslint-config` : name.replace(/^(?:@[^/]+\/)?/, '$&eslint-config-');
}

/** The dependency that a section is a preset of, if it is one. */
export function presetNameOf(
  { value, path = '' }: Config,
  run: ToolRun,
): { specifier: string; keys: string[] } | undefined {
  const name =
    value instanceof Unknown ? value.name : typeof value === 'string' && !isRelative(value) ? inFull(value) : '';
  const [, specifier, keys] = PRESET.exec(name) ?? [];
  if (specifier === undefined) return undefined;
  const { disk, packages } = run.project;
  const dependency = packageNameOf(specifier);
  const exists =
    packages.declarerOf(run.project.manifestOf(dirname(path)), dependency) ??
    disk.packageFolder(dependency, dirname(path));
  return exists ? { specifier, keys: keys?.split('.') ?? [] } : undefined;
}

/** What an installed preset holds. Its globs start at the folder of the config that uses it. */
export function installedPreset(section: Config, run: ToolRun): Config {
  const { path = '' } = section;
  const preset = presetNameOf(section, run);
  const isWorthReading = preset && !isMeasured(packageNameOf(preset.specifier), section.value instanceof Unknown);
  return new Config(
    isWorthReading ? run.project.configs.installed(preset.specifier, preset.keys, dirname(path)) : undefined,
    path,
  );
}
