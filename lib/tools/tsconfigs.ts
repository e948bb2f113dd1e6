// The tsconfigs that a command of tsc reads, and those that a package has.
import { basename, join, resolve } from 'node:path';
import { closureOf } from '../collections';
import type { Manifest } from '../project/manifest';
import type { Project } from '../project/project';
import { PATH_OPTIONS, type Tsconfig, tsconfigOf } from '../project/tsconfig';
import { isSound } from '../project/tsconfigs';
import { Compiler } from './compiler';
import type { ToolUse } from './tool';

const WITH_VALUES = [...PATH_OPTIONS, 'module', 'moduleResolution', 'target', 'lib', 'jsx', 'types', 'outFile'];
const SWITCHES = 'noEmit emitDeclarationOnly composite allowJs checkJs esModuleInterop resolveJsonModule'.split(' ');
const SHORT_NAMES: Record<string, string> = { module: 'm', target: 't' };

/** tsc takes its flags in any case. */
export const TSC_FLAGS = `m t p project tsconfig ${WITH_VALUES.join(' ')} ${WITH_VALUES.join(' ').toLowerCase()}`;

function optionsIn({ args, cwd }: ToolUse): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const name of [...WITH_VALUES, ...SWITCHES]) {
    const value = args.last(name, name.toLowerCase(), SHORT_NAMES[name] ?? name);
    if (value === undefined) continue;
    if (SWITCHES.includes(name)) options[name] = value === 'true';
    else options[name] = PATH_OPTIONS.includes(name) ? resolve(cwd, value) : value;
  }
  return options;
}

function tsconfigsOf({ project, manifest, args, cwd }: ToolUse, flags: Record<string, unknown>): Tsconfig[] {
  const load = (path: string): Tsconfig[] => [project.tsconfigs.named(resolve(cwd, path)) ?? []].flat().filter(isSound);
  if (args.has('b', 'build')) {
    const roots = args.positionals.length > 0 ? args.positionals : ['.'];
    return [...closureOf(roots.flatMap(load), project.tsconfigs.referencesOf)];
  }
  const named = args.last('p', 'project', 'tsconfig');
  const files = args.positionals.filter((word) => /\.[cm]?[jt]sx?$/.test(word)).map((word) => resolve(cwd, word));
  // Given files, tsc reads no tsconfig.
  if (named === undefined && files.length > 0)
    return [tsconfigOf(manifest.path, { compilerOptions: flags, tsNode: {}, files, references: [], bases: [] })];
  const nearest = project.disk.foldersAbove(cwd).find((folder) => project.disk.has(folder, 'tsconfig.json'));
  return load(named ?? nearest ?? '.');
}

/** One use for each tsconfig that a command of tsc reads. */
export function withCompilers(use: ToolUse): ToolUse[] {
  const flags = optionsIn(use);
  return tsconfigsOf(use, flags).map((tsconfig) => ({
    ...use,
    compiler: new Compiler(use.project, tsconfig, use.package, flags),
  }));
}

/** The configs in a package and its subfolders that are meant to be compiled, and are no mere base of others. */
export function tsconfigsIn({ disk, tsconfigs }: Project, manifest: Manifest): Tsconfig[] {
  const subfolders = [...disk.entriesOf(manifest.folder).values()]
    .filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))
    .map(({ name }) => join(manifest.folder, name))
    .filter((folder) => !disk.has(folder, 'package.json'));
  const found = [manifest.folder, ...subfolders]
    .flatMap((folder) => disk.filesNamed(folder, /^[jt]sconfig(?:[.-].+)?\.json$/))
    .flatMap((path) => tsconfigs.named(path) ?? [])
    .filter(isSound);
  const isBase = ({ path, fields }: Tsconfig): boolean =>
    found.some((other) => other.fields.bases.includes(path)) ||
    !(fields.include ?? fields.files ?? fields.bases.some((base) => basename(base) === 'tsconfig.json'));
  // Editors and frameworks look at a jsconfig only where there is no tsconfig.
  const isOutranked = ({ path }: Tsconfig): boolean => disk.isFile(path.replace(/jsconfig\.json$/, 'tsconfig.json'));
  return found.filter((each) => {
    const name = basename(each.path);
    return name === 'tsconfig.json' || (name === 'jsconfig.json' ? !isOutranked(each) : !isBase(each));
  });
}
