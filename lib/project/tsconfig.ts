import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isRecord, stringsIn } from '../collections';
import { memo, once } from '../memo';
import { readJsonc } from './data-files';
import { type ConfigProblem, mapAt, type ProjectBase } from './manifest';
import type { Packages } from './packages';
import { isRelative, isTypeScript, packageNameOf, toPosix } from './paths';
import { exportsMapOf, pathsFor } from './subpaths';

type Context = ProjectBase & { packages: Packages };

/** With `extends` applied. Paths and patterns are absolute. */
export interface TsconfigFields {
  compilerOptions: Record<string, unknown>;
  /** ts-node's own section. */
  tsNode: Record<string, unknown>;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references: string[];
  /** The configs that it extends, directly or not. */
  bases: string[];
  /** For each compiler option, the config that states it. */
  statedIn?: Record<string, string>;
  /** A config that it extends, and that is not installed or not generated yet. */
  missing?: string;
}

export interface Tsconfig {
  path: string;
  fields: TsconfigFields;
  includes(file: string): boolean;
  /** The files and folders in which all that it includes lies. */
  roots: string[];
  /** Only a pattern that ends in `.json` takes JSON files into a project. */
  listsJson(file: string): boolean;
  /** Where `paths` and `baseUrl` send a specifier. */
  aliasesOf(specifier: string): string[];
}

export const PATH_OPTIONS = ['baseUrl', 'rootDir', 'outDir', 'declarationDir'];
const JSCONFIG_DEFAULTS = { allowJs: true, noEmit: true, allowSyntheticDefaultImports: true };

/** Reads a tsconfig or jsconfig. get-tsconfig would not do: it gives up on an `extends` that is not there yet. */
export function loadTsconfig(project: Context, path: string): Tsconfig | ConfigProblem {
  const fields = readConfig(project, path, []);
  if ('cause' in fields) return fields;
  if (path.endsWith('jsconfig.json')) fields.compilerOptions = { ...JSCONFIG_DEFAULTS, ...fields.compilerOptions };
  return tsconfigOf(path, fields);
}

export function tsconfigOf(path: string, fields: TsconfigFields): Tsconfig {
  const { files = [], exclude, compilerOptions: options } = fields;
  const include = fields.include ?? (fields.files ? [] : [dirname(path)]);
  const roots = [...new Set([...files, ...include.map((pattern) => pattern.replace(/[\\/][^\\/*?]*[*?].*/, ''))])];
  const outputs = stringsIn([options.outDir, options.declarationDir]);
  const included = once(() => patternOf(include, false));
  const excluded = once(() => patternOf(exclude ?? outputs, true));
  const jsonPatterns = [...files, ...include].filter((pattern) => pattern.endsWith('.json'));
  const listed = once(() => patternOf(jsonPatterns, false));
  // A base that cannot be read may allow JavaScript.
  const takesJs = Boolean(options.allowJs ?? options.checkJs ?? fields.missing);
  const matches = (file: string): boolean =>
    files.includes(file) || (included().test(toPosix(file)) && !excluded().test(toPosix(file)));
  return {
    path,
    fields,
    roots,
    includes: (file) =>
      roots.some((root) => file.startsWith(root)) &&
      (isTypeScript(file) || (takesJs && /\.[cm]?jsx?$/.test(file))) &&
      matches(file),
    listsJson: (file) => listed().test(toPosix(file)),
    aliasesOf: memo((specifier: string) => aliasesOf(fields, specifier)),
  };
}

/** `extendedBy` are the configs that extend this one, the one that was asked for first. */
function readConfig(project: Context, path: string, extendedBy: string[]): TsconfigFields | ConfigProblem {
  if (extendedBy.includes(path)) return { path, cause: 'extends itself' };
  const json = readJsonc(project.disk, path);
  if ('cause' in json) return json;
  const { fields } = json;
  const folder = dirname(path);
  const absolute = (written: string): string =>
    resolve(folder, written.replace(/^\$\{configDir\}/, () => dirname(extendedBy[0] ?? path)).replaceAll('\\', '/'));

  let config: TsconfigFields = { compilerOptions: {}, tsNode: {}, references: [], bases: [] };
  for (const specifier of stringsIn(fields.extends)) {
    const basePath = baseOf(project, folder, specifier);
    if (basePath === undefined) {
      config.missing = specifier;
      continue;
    }
    const base = readConfig(project, basePath, [...extendedBy, path]);
    if ('cause' in base) return base;
    config = overlaid(config, { ...base, bases: [basePath, ...base.bases] });
  }

  const options = { ...mapAt(fields, 'compilerOptions') };
  for (const [name, value] of Object.entries(options)) {
    // `null` takes back what a base has set.
    if (value === null) options[name] = undefined;
    if (typeof value === 'string' && PATH_OPTIONS.includes(name)) options[name] = absolute(value);
  }
  if (isRecord(options.paths)) {
    const placed = (target: string): string => (target.startsWith('${configDir}') ? absolute(target) : target);
    const entries = Object.entries(options.paths).map(([key, targets]) => [key, stringsIn(targets).map(placed)]);
    options.paths = Object.fromEntries(entries);
  }
  for (const list of ['files', 'include', 'exclude'] as const) {
    if (Array.isArray(fields[list])) config[list] = stringsIn(fields[list]).map(absolute);
  }
  return overlaid(config, {
    compilerOptions: options,
    statedIn: Object.fromEntries(Object.keys(options).map((name) => [name, path])),
    tsNode: mapAt(fields, 'ts-node'),
    references: [fields.references].flat().flatMap((each) => stringsIn(mapAt(each).path).map(absolute)),
    bases: [],
  });
}

function overlaid(below: TsconfigFields, above: TsconfigFields): TsconfigFields {
  return {
    ...below,
    ...above,
    compilerOptions: { ...below.compilerOptions, ...above.compilerOptions },
    statedIn: { ...below.statedIn, ...above.statedIn },
    tsNode: { ...below.tsNode, ...above.tsNode },
    bases: [...below.bases, ...above.bases],
  };
}

function baseOf({ disk, packages }: Context, folder: string, specifier: string): string | undefined {
  const firstFile = (paths: string[]): string | undefined =>
    paths
      .flatMap((path) => [path, `${path}.json`, join(path, 'tsconfig.json')])
      .find((path) => /\.jsonc?$/.test(path) && disk.isFile(path));
  const written = specifier.replaceAll('\\', '/');
  if (isRelative(written) || isAbsolute(written)) return firstFile([resolve(folder, written)]);

  const name = packageNameOf(written);
  const packageDir = packages.folderOf(name, folder);
  if (packageDir === undefined) return undefined;
  const subpath = `.${written.slice(name.length)}`;
  const fields = mapAt(disk.jsonOf(join(packageDir, 'package.json')));
  const named = subpath === '.' ? stringsIn(fields.tsconfig) : [];
  return firstFile([...pathsFor(exportsMapOf(fields), subpath), ...named, subpath].map((to) => join(packageDir, to)));
}

function aliasesOf({ compilerOptions: { paths, baseUrl }, statedIn }: TsconfigFields, specifier: string): string[] {
  const targets = isRecord(paths) ? pathsFor(paths, specifier) : [];
  if (typeof baseUrl !== 'string') return targets.map((target) => resolve(dirname(statedIn?.paths ?? ''), target));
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
