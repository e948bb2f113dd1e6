import { dirname, isAbsolute, join, resolve } from 'node:path';
import { memo, once } from '../memo';
import type { Disk } from './disk';
import { readJsonc } from './jsonc';
import { type ConfigProblem, isRecord } from './manifest';
import { isRelative, packageNameOf, toPosix } from './paths';

/** With `extends` applied. Paths and patterns are absolute. */
export interface Config {
  compilerOptions: Record<string, unknown>;
  /** ts-node's own section. */
  tsNode: Record<string, unknown>;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references: string[];
  /** The folder of the config that states `paths`. */
  pathsFolder?: string;
  /** A config that it extends, and that is not installed or not generated yet. */
  missing?: string;
}

export interface Tsconfig {
  path: string;
  config: Config;
  includes(file: string): boolean;
  /** Only a pattern that ends in `.json` takes JSON files into a project. */
  listsJson(file: string): boolean;
  /** Where `paths` and `baseUrl` send a specifier. */
  aliasesOf(specifier: string): string[];
}

/** Gives the folder of a package, as seen from another folder. */
export type HomeFinder = (name: string, folder: string) => string | undefined;

const PATH_OPTIONS = ['baseUrl', 'rootDir', 'outDir', 'declarationDir'];
const JSCONFIG_DEFAULTS = { allowJs: true, noEmit: true, allowSyntheticDefaultImports: true };

/** Reads a tsconfig or jsconfig. get-tsconfig would not do: it gives up on an `extends` that is not there yet. */
export function loadTsconfig(disk: Disk, path: string, homeOf: HomeFinder): Tsconfig | ConfigProblem {
  const config = readConfig(disk, homeOf, path, []);
  if ('cause' in config) return config;
  if (path.endsWith('jsconfig.json')) config.compilerOptions = { ...JSCONFIG_DEFAULTS, ...config.compilerOptions };
  const { files, include, exclude, compilerOptions: options } = config;
  const outputs = [options.outDir, options.declarationDir].filter((folder) => typeof folder === 'string');
  const included = once(() => patternOf(include ?? (files ? [] : [dirname(path)]), false));
  const excluded = once(() => patternOf(exclude ?? outputs, true));
  const matches = (file: string): boolean =>
    files?.includes(file) || (included().test(toPosix(file)) && !excluded().test(toPosix(file)));
  // A base that cannot be read may allow JavaScript.
  const takesJs = Boolean(options.allowJs ?? options.checkJs ?? config.missing);
  return {
    path,
    config,
    listsJson: (file) =>
      patternOf(
        [...(files ?? []), ...(include ?? [])].filter((each) => each.endsWith('.json')),
        false,
      ).test(toPosix(file)),
    includes: (file) => (/\.[cm]?tsx?$/.test(file) || (takesJs && /\.[cm]?jsx?$/.test(file))) && matches(file),
    aliasesOf: memo((specifier: string) => aliasesOf(config, specifier)),
  };
}

/** `heirs` are the configs that extend this one, the one that was asked for first. */
function readConfig(disk: Disk, homeOf: HomeFinder, path: string, heirs: string[]): Config | ConfigProblem {
  if (heirs.includes(path)) return { path, cause: 'extends itself' };
  const json = readJsonc(disk, path);
  if ('cause' in json) return json;
  const { fields } = json;
  const folder = dirname(path);
  const absolute = (written: string): string =>
    resolve(folder, written.replace(/^\$\{configDir\}/, () => dirname(heirs[0] ?? path)).replaceAll('\\', '/'));

  const config: Config = { compilerOptions: {}, tsNode: {}, references: [] };
  const inherit = ({ compilerOptions, tsNode, ...rest }: Partial<Config>): void => {
    Object.assign(config.compilerOptions, compilerOptions);
    Object.assign(config.tsNode, tsNode);
    Object.assign(config, rest);
  };
  for (const specifier of stringsIn(fields.extends)) {
    const basePath = baseOf(disk, homeOf, folder, specifier);
    const base = basePath === undefined ? { missing: specifier } : readConfig(disk, homeOf, basePath, [...heirs, path]);
    if ('cause' in base) return base;
    inherit(base);
  }

  const options = isRecord(fields.compilerOptions) ? { ...fields.compilerOptions } : {};
  for (const [name, value] of Object.entries(options)) {
    // `null` takes back what a base has set.
    if (value === null) options[name] = undefined;
    if (typeof value === 'string' && PATH_OPTIONS.includes(name)) options[name] = absolute(value);
  }
  if (isRecord(options.paths)) {
    const placed = (target: string): string => (target.startsWith('${configDir}') ? absolute(target) : target);
    options.paths = Object.fromEntries(
      Object.entries(options.paths).map(([key, to]) => [key, stringsIn(to).map(placed)]),
    );
    config.pathsFolder = folder;
  }
  for (const list of ['files', 'include', 'exclude'] as const) {
    if (Array.isArray(fields[list])) config[list] = stringsIn(fields[list]).map(absolute);
  }
  const references: unknown[] = Array.isArray(fields.references) ? fields.references : [];
  inherit({
    compilerOptions: options,
    tsNode: isRecord(fields['ts-node']) ? fields['ts-node'] : {},
    references: references.flatMap((each) => (isRecord(each) ? stringsIn(each.path).map(absolute) : [])),
  });
  return config;
}

const stringsIn = (value: unknown): string[] => [value].flat().filter((item) => typeof item === 'string');

function baseOf(disk: Disk, homeOf: HomeFinder, folder: string, specifier: string): string | undefined {
  const firstFile = (paths: string[]): string | undefined =>
    paths
      .flatMap((path) => [path, `${path}.json`, join(path, 'tsconfig.json')])
      .find((path) => path.endsWith('.json') && disk.kindOf(path) === 'file');
  const written = specifier.replaceAll('\\', '/');
  if (isRelative(written) || isAbsolute(written)) return firstFile([resolve(folder, written)]);

  const name = packageNameOf(written);
  const home = homeOf(name, folder);
  if (home === undefined) return undefined;
  const subpath = `.${written.slice(name.length)}`;
  const manifest = disk.jsonOf(join(home, 'package.json'));
  const { exports, tsconfig } = isRecord(manifest) ? manifest : {};
  const mapped = targetsFor(isRecord(exports) ? exports : { '.': exports }, subpath);
  return firstFile([...mapped, ...(subpath === '.' ? stringsIn(tsconfig) : []), subpath].map((to) => join(home, to)));
}

/** What a map of patterns, as in `paths` and `exports`, gives for a key. The longest prefix wins. */
function targetsFor(map: Record<string, unknown>, key: string): string[] {
  const leaves = (value: unknown): string[] =>
    isRecord(value) ? Object.values(value).flatMap(leaves) : stringsIn(value);
  if (Object.hasOwn(map, key)) return leaves(map[key]);
  const [best] = Object.keys(map)
    .map((pattern) => pattern.split('*'))
    .filter(([before = '', after]) => after !== undefined && key.startsWith(before) && key.endsWith(after))
    .sort(([a = ''], [b = '']) => b.length - a.length);
  if (!best) return [];
  const matched = key.slice(best[0]?.length, key.length - (best[1]?.length ?? 0));
  return leaves(map[best.join('*')]).map((target) => target.replace('*', () => matched));
}

function aliasesOf({ compilerOptions: { paths, baseUrl }, pathsFolder = '' }: Config, specifier: string): string[] {
  const targets = isRecord(paths) ? targetsFor(paths, specifier) : [];
  if (typeof baseUrl !== 'string') return targets.map((target) => resolve(pathsFolder, target));
  return (targets.length > 0 ? targets : [specifier]).map((target) => resolve(baseUrl, target));
}

/** As TypeScript reads them: a folder stands for all that it holds, and in `include` a wildcard skips dot names. */
function patternOf(patterns: string[], isExclusion: boolean): RegExp {
  const name = isExclusion ? '' : '(?!\\.|node_modules/)';
  const anyFolders = `(?:/${name}[^/]+)*`;
  const sources = patterns.map((pattern) => {
    const steps = toPosix(pattern).split('/');
    const source = steps.map((step, index) => {
      if (step === '**') return anyFolders;
      const text = step
        .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
        .replaceAll('?', '[^/]')
        .replace(/\*+/g, '[^/]*');
      return `${index === 0 ? '' : '/'}${/^[*?]/.test(step) ? name : ''}${text}`;
    });
    const isFolder = isExclusion || !/[*?]|\.[cm]?[jt]s(?:x|on)?$/.test(steps.at(-1) ?? '');
    return source.join('') + (isFolder && steps.at(-1) !== '**' ? anyFolders : '');
  });
  return new RegExp(`^(?:${sources.join('|')})$`);
}
