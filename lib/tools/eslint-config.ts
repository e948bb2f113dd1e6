// The parts of ESLint's configs that apply to one file, in either format.
import { dirname } from 'node:path';
import { Unknown } from '../analysis/constant-values';
import { picomatch } from '../libraries';
import { memo, weakMemo } from '../memo';
import { Config } from '../project/config';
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
  const fields = inProject.manifests().map(({ fields: { eslintConfig }, path }) => new Config(eslintConfig, path));
  return { configs: [...legacy(inProject.folder), ...fields].toReversed(), isFlat: false };
}

/** The sections that may apply to a file, in their order. A preset is a section, whether or not it can be read. */
export const sectionsFor = weakMemo((file: SourceFile) =>
  memo((run: ToolRun): Config[] => {
    const { configs, isFlat } = configsFor(file, run);
    const matches = (globs: string[], { path = '' }: Config): boolean =>
      globs.some((glob) => {
        const anchored = isFlat || glob.includes('/') ? glob.replace(/^\.\//, '') : `**/${glob}`;
        return anchored !== '' && matcherOf(anchored)(relativePath(dirname(path), file.path));
      });
    const within = (section: Config, depth: number): Config[] => {
      const inner = (config: Config): Config[] =>
        depth > 8 ? [] : config.items().flatMap((each) => within(each, depth + 1));
      const { value, path } = section;
      if (typeof value === 'string' || value instanceof Unknown) {
        const given = new Config(value instanceof Unknown ? value.parts : [], path);
        return [section, ...inner(installedPreset(section, run)), ...inner(given)];
      }
      const files = section.get('files');
      const excluded = [...section.get('ignores').strings(), ...section.get('excludedFiles').strings()];
      if (
        matches(
          excluded.filter((glob) => !glob.startsWith('!')),
          section,
        )
      )
        return [];
      // One that may not apply can bring an old version, but cannot be counted on for a parser.
      if (files.isStated() && !matches(files.strings(), section))
        return files.isUnknown()
          ? [new Config({ parserOptions: { ecmaVersion: section.get('languageOptions', 'ecmaVersion').value } }, path)]
          : [];
      return [...inner(section.get('extends')), section, ...inner(section.get('overrides'))];
    };
    return configs.flatMap((config) => config.items().flatMap((section) => within(section, 0)));
  }),
);

/** By `ignorePatterns`, or by a flat section that has nothing but `ignores`. */
export function isIgnoredByConfig(file: SourceFile, run: ToolRun): boolean {
  const { configs, isFlat } = configsFor(file, run);
  const ignores = (config: Config): boolean => {
    const globs = config.items().flatMap((section) => {
      if (!isFlat) return section.get('ignorePatterns').strings();
      const { value } = section;
      if (value instanceof Unknown)
        return value.name.endsWith('globalIgnores') ? new Config(value.parts[0]).strings() : [];
      return section.keys().every((key) => key === 'ignores' || key === 'name') ? section.get('ignores').strings() : [];
    });
    // A flat config's patterns are globs, which start at its folder even with no slash in them.
    const rules = isFlat ? globs.map((glob) => glob.replace(/^(!?)(?:\.\/)?/, '$1/')) : globs;
    return isIgnoredBy(rules.join('\n'), dirname(config.path ?? ''), file.path);
  };
  return isFlat ? configs.every(ignores) : configs.some(ignores);
}

/** The name of a preset, or of the parser that a section sets. */
export function namesIn(section: Config): string[] {
  const named = typeof section.value === 'string' || section.value instanceof Unknown;
  const parsers = named ? [section] : [section.get('parser'), section.get('languageOptions', 'parser')];
  return parsers
    .flatMap((parser) => parser.items())
    .flatMap(({ value }) =>
      value instanceof Unknown ? [value.name, ...new Config(value.parts[0]).strings()] : String(value),
    );
}
