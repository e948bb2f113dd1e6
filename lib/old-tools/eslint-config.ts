// The parts of ESLint's configs that apply to one file, in either format.
import { dirname } from 'node:path';
import { Unknown } from '../analysis/constant-values';
import { append, uniqueBy } from '../collections';
import { picomatch } from '../libraries';
import { memo, pairMemo, weakMemo } from '../memo';
import { Config } from '../project/config';
import type { Manifest } from '../project/manifest';
import type { Fit } from '../project/package';
import { relativePath } from '../project/paths';
import type { Project } from '../project/project';
import { isIgnoredBy } from './core/ignore-files';
import type { SourceFile } from './core/source-file';
import type { ToolRun } from './core/tool';
import { installedPreset } from './eslint-presets';

const FLAT = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const LEGACY = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((extension) => `.eslintrc${extension}`);

const findersOf = weakMemo(({ disk, configs }: Project) => ({
  flat: disk.finderOf(FLAT, configs.at),
  legacy: disk.finderOf(LEGACY, configs.at),
}));

const SCOPE_KEYS = ['files', 'ignores', 'excludedFiles'];
const DEEPEST_PRESET = 8;

/** The key is written there, though its value may be unknown. What an unknown spread could add does not count. */
const hasKey = (section: Config, key: string): boolean =>
  section.get(key).isStated() || (section.keys().includes(key) && section.get(key).isUnknown());

export const isOldVersion = ({ value }: Config): boolean =>
  Number(value) < 16 || (Number(value) > 2000 && Number(value) < 2025);

const fieldOf = weakMemo(({ fields, path }: Manifest) => new Config(fields.eslintConfig, path));

const matcherOf = memo((glob: string) => picomatch()(glob, { dot: true }));

/** Outermost first. */
function configsFor(file: SourceFile, run: ToolRun): { configs: Config[]; isFlat: boolean } {
  const { inProject } = file;
  const { flat, legacy } = findersOf(inProject.project);
  const named = run.tool.package === 'eslint' && run.args.has('c', 'config') ? run.config() : undefined;
  if (named) return { configs: [named], isFlat: !named.path?.includes('eslintrc') };
  // Before 10, ESLint looks upwards from its working folder, and from 10 from the file.
  const flats = [...new Set([flat(run.cwd)[0], flat(inProject.folder)[0]])].filter((config) => config !== undefined);
  if (flats.length > 0) return { configs: flats, isFlat: true };
  const fields = inProject.manifests().map(fieldOf);
  return { configs: [...legacy(inProject.folder), ...fields].toReversed(), isFlat: false };
}

/** A section, with those around it whose globs it has to fit too. */
interface ScopedSection {
  section: Config;
  scopes: Config[];
  order: number;
}

/**
 * A config's sections in their order, by the folder that their globs start in. A preset is a section, whether or not it
 * can be read.
 */
const sectionsByFolder = pairMemo((run: ToolRun, config: Config): Map<string, ScopedSection[]> => {
  const within = (section: Config, around: Config[], depth: number): Omit<ScopedSection, 'order'>[] => {
    const { value, path } = section;
    const isPreset = typeof value === 'string' || value instanceof Unknown;
    const isScoped = !isPreset && SCOPE_KEYS.some((key) => hasKey(section, key));
    const scopes = isScoped ? [...around, section] : around;
    const inner = (part: Config): Omit<ScopedSection, 'order'>[] =>
      depth > DEEPEST_PRESET ? [] : part.items().flatMap((each) => within(each, scopes, depth + 1));
    if (!isPreset) return [...inner(section.get('extends')), { section, scopes }, ...inner(section.get('overrides'))];
    const given = new Config(value instanceof Unknown ? value.parts : [], path);
    return [{ section, scopes }, ...inner(installedPreset(section, run)), ...inner(given)];
  };
  const byFolder = new Map<string, ScopedSection[]>();
  config
    .items()
    .flatMap((section) => within(section, [], 0))
    .forEach((entry, order) => {
      for (const folder of foldersOf(entry.scopes[0])) append(byFolder, folder, { ...entry, order });
    });
  return byFolder;
});

/** From the config's folder. An empty one is for a section that may apply anywhere. */
function foldersOf(scope: Config | undefined): Set<string> {
  const { files, isOpen } = scope ? globsOf(scope) : { files: undefined, isOpen: true };
  if (!files || isOpen) return new Set(['']);
  return new Set(files.map((glob) => /^(?:[\w@-][\w.@-]*\/)*/.exec(glob.replace(/^\.\//, ''))?.[0] ?? ''));
}

const globsOf = weakMemo((section: Config) => {
  const files = section.get('files');
  const excluded = [...section.get('ignores').strings(), ...section.get('excludedFiles').strings()];
  return {
    files: hasKey(section, 'files') ? files.strings() : undefined,
    isOpen: files.isUnknown(),
    excluded: excluded.filter((glob) => !glob.startsWith('!')),
  };
});

/** A section that may not apply can bring an old version, but cannot be counted on for a parser. */
const onlyVersionOf = weakMemo((section: Config) => {
  const old = section.get('languageOptions', 'ecmaVersion').items().find(isOldVersion);
  return new Config({ parserOptions: { ecmaVersion: old?.value } }, section.path);
});

/** The sections that may apply to a file, in their order. */
export const sectionsFor = pairMemo((file: SourceFile, run: ToolRun): Config[] => {
  const { configs, isFlat } = configsFor(file, run);
  return configs.flatMap((config) => {
    const name = relativePath(dirname(config.path ?? ''), file.path);
    const matches = (glob: string): boolean =>
      glob !== '' && matcherOf(isFlat || glob.includes('/') ? glob.replace(/^\.\//, '') : `**/${glob}`)(name);
    const fitOf = (scope: Config): Fit => {
      const { files, isOpen, excluded } = globsOf(scope);
      return !excluded.some(matches) && (!files || files.some(matches) || (isOpen && 'maybe'));
    };
    const folders = ['', ...[...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index + 1))];
    const entries = folders.flatMap((folder) => sectionsByFolder(run, config).get(folder) ?? []);
    return uniqueBy(entries, ({ order }) => order)
      .sort((a, b) => a.order - b.order)
      .flatMap(({ section, scopes }) => {
        const fits = scopes.map(fitOf);
        return fits.includes(false) ? [] : fits.includes('maybe') ? onlyVersionOf(section) : section;
      });
  });
});

/** `ignorePatterns`, and the flat sections that have nothing but `ignores`, in the style of .gitignore. */
const ignoreRulesOf = weakMemo((config: Config): string => {
  const rules = config.items().flatMap((section) => {
    const { value } = section;
    const isGlobal = section.keys().every((key) => key === 'ignores' || key === 'name');
    const globs =
      value instanceof Unknown
        ? new Config(value.name.endsWith('globalIgnores') && value.parts[0])
        : section.get('ignores');
    // A flat config's patterns start at its folder even with no slash in them.
    const flat = isGlobal ? globs.strings().map((glob) => glob.replace(/^(!?)(?:\.\/)?/, '$1/')) : [];
    return [...section.get('ignorePatterns').strings(), ...flat];
  });
  return rules.join('\n');
});

export function isIgnoredByConfig(file: SourceFile, run: ToolRun): boolean {
  const { configs, isFlat } = configsFor(file, run);
  const ignores = (config: Config): boolean =>
    isIgnoredBy(ignoreRulesOf(config), dirname(config.path ?? ''), file.path);
  return isFlat ? configs.every(ignores) : configs.some(ignores);
}

/** The setting of a rule that counts: the last, under any of its names. */
export const ruleIn = (sections: Config[], ...names: string[]): Config | undefined =>
  sections.flatMap((section) => names.map((name) => section.get('rules', name))).findLast((rule) => rule.isStated());

export const isOff = (level: unknown): boolean => level === 'off' || level === 0;

/** The name of a preset, or of the parser that a section sets. */
export const namesIn = weakMemo((section: Config): string[] => {
  const named = typeof section.value === 'string' || section.value instanceof Unknown;
  const parsers = named ? [section] : [section.get('parser'), section.get('languageOptions', 'parser')];
  return parsers
    .flatMap((parser) => parser.items())
    .flatMap(({ value }) =>
      value instanceof Unknown ? [value.name, ...new Config(value.parts[0]).strings()] : String(value),
    );
});
