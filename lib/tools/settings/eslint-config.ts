// What ESLint's configs say, wherever it stands in them.
import { dirname } from 'node:path';
import { Unknown } from '../../analysis/constant-values';
import { closureOf } from '../../collections';
import { pairMemo, weakMemo } from '../../memo';
import { Config } from '../../project/config';
import type { Package } from '../../project/package';
import { isRelative, packageNameOf } from '../../project/paths';
import type { SourceFile } from '../source-file';
import type { ToolUse } from '../tool';

export const ESLINT_CONFIG = /^(?:\.eslintrc|eslint\.config\.)/;

/** An object of settings, or a preset. */
export interface Section {
  config: Config;
  /** Neither it nor a section around it is limited to some files. */
  isForAll: boolean;
  /** For a preset: as it is imported, such as `typescript-eslint.configs.recommended`. */
  preset?: string;
}

/** Spells out a name of .eslintrc: `standard`, `@acme` or `plugin:n/recommended`. */
function inFull(name: string): string {
  const [, scope = '', plugin, key] = /^plugin:(@[^/]+(?:\/|(?=\/[^/]+$)))?(.*?)\/(.*)/.exec(name) ?? [];
  if (key !== undefined) return `${scope.replace(/[^/]$/, '$&/')}eslint-plugin${plugin && `-${plugin}`}.legacy.${key}`;
  if (name.includes('eslint-config') || isRelative(name)) return name;
  return /^@[^/]+$/.test(name) ? `${name}/eslint-config` : name.replace(/^(?:@[^/]+\/)?/, '$&eslint-config-');
}

const sectionsIn = weakMemo((whole: Config): Section[] => {
  const seen = new Set<unknown>();
  const sectionsAt = (part: Config, isForAll: boolean): Section[] =>
    part.items().flatMap((config) => {
      const { value } = config;
      if (seen.has(value)) return [];
      if (typeof value === 'string') return { config, isForAll, preset: inFull(value) };
      seen.add(value);
      if (value instanceof Unknown) return { config, isForAll, preset: value.name };
      return { config, isForAll: isForAll && !config.keys().some((key) => /^(?:files|ignores)$/.test(key)) };
    });
  const inner = ({ config, isForAll }: Section): Section[] => {
    const { value, path } = config;
    // A function such as `defineConfig` passes its arguments on. What `map` or another helper does is not known.
    if (value instanceof Unknown)
      return sectionsAt(new Config(value.parts, path), isForAll && /[cC]onfig$|\.extends$/.test(value.name));
    return [...sectionsAt(config.get('extends'), isForAll), ...sectionsAt(config.get('overrides'), false)];
  };
  return [...closureOf(sectionsAt(whole, true), inner)];
});

const sectionsInFolder: (use: ToolUse, folder: string) => Section[] = pairMemo((use: ToolUse, folder: string) => {
  const { disk, configs } = use.project;
  const parent = disk.parentOf(folder);
  const above = parent === undefined ? sectionsIn(use.config()) : sectionsInFolder(use, parent);
  const own = disk.filesNamed(folder, ESLINT_CONFIG).filter((path) => path !== use.config().path);
  return own.length > 0 ? [...above, ...own.map(configs.at).flatMap(sectionsIn)] : above;
});

/** Asks of the sections of ESLint's own config, and of those at and above a file. Files with the same share one answer. */
export function ofSections<Answer>(
  ask: (sections: Section[], use: ToolUse) => Answer,
): (file: SourceFile, use: ToolUse) => Answer {
  const answerFor = pairMemo((use: ToolUse, sections: Section[]) => ask(sections, use));
  return (file, use) => answerFor(use, sectionsInFolder(use, file.inProject.folder));
}

/** The dependency that a preset comes from, if it does from one. */
export function packageOfPreset({ preset = '', config }: Section, { project }: ToolUse): Package | undefined {
  const name = packageNameOf(preset).replace(/\..*/, '');
  return name ? project.packages.find(project.manifestOf(dirname(config.path ?? '')), name) : undefined;
}

/** The name of a preset, or of the parser that a section sets. */
export function parserNamesOf({ config, preset }: Section): string[] {
  if (preset !== undefined) return [preset];
  const parsers = [...config.get('parser').items(), ...config.get('languageOptions', 'parser').items()];
  return parsers.map(({ value }) => (value instanceof Unknown ? value.name : String(value)));
}

/** Each setting of a rule, under any of its names, as its level and its options. */
export const settingsOf = (sections: Section[], ...names: string[]): Config[] =>
  sections.flatMap(({ config }) => names.map((name) => config.get('rules', name))).filter((rule) => rule.isStated());

export const isOn = (setting: Config): boolean => !['off', 0].includes(setting.items()[0]?.value as string | number);
