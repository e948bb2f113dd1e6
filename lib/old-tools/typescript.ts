import { basename, dirname, join, resolve } from 'node:path';
import { closureOf } from '../collections';
import type { Manifest } from '../project/manifest';
import { declaredPackage, type Package } from '../project/package';
import type { Project } from '../project/project';
import { PATH_OPTIONS, type Tsconfig, tsconfigOf } from '../project/tsconfig';
import { isSound } from '../project/tsconfigs';
import type { Arguments } from './core/arguments';
import { Compiler } from './core/compiler';
import { entriesOf, modulesNamed } from './core/entries';
import { isPublished } from './core/published';
import type { SourceFile } from './core/source-file';
import { cannotParse, onlyParses } from './core/supports';
import type { JsonHandling, RunVariant, Tool, ToolRun } from './core/tool';
import { TSCONFIG_LIMITS } from './typescript-limits';

const OPTIONS_WITH_VALUES = [...PATH_OPTIONS, 'module', 'moduleResolution', 'target', 'lib', 'jsx', 'types', 'outFile'];
const SWITCHES = [
  'noEmit',
  'emitDeclarationOnly',
  'composite',
  'allowJs',
  'checkJs',
  'esModuleInterop',
  'resolveJsonModule',
];
const SHORT_NAMES = new Map([
  ['m', 'module'],
  ['t', 'target'],
]);

/** tsc takes its flags in any case. */
function optionsIn(args: Arguments, cwd: string): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const flag of args.names()) {
    const wanted = (SHORT_NAMES.get(flag) ?? flag).toLowerCase();
    const name = [...OPTIONS_WITH_VALUES, ...SWITCHES].find((option) => option.toLowerCase() === wanted);
    const value = args.last(flag) ?? '';
    if (name === undefined) continue;
    options[name] = SWITCHES.includes(name)
      ? value === 'true'
      : PATH_OPTIONS.includes(name)
        ? resolve(cwd, value)
        : value;
  }
  return options;
}

function tsconfigsOf(run: ToolRun, flags: Record<string, unknown>): Tsconfig[] {
  const { project, args, cwd } = run;
  const load = (path: string): Tsconfig[] => [project.tsconfigs.named(resolve(cwd, path)) ?? []].flat().filter(isSound);
  if (args.has('b', 'build')) {
    const roots = args.positionals.length > 0 ? args.positionals : ['.'];
    return [...closureOf(roots.flatMap(load), project.tsconfigs.referencesOf)];
  }
  const named = args.last('p', 'project', 'tsconfig');
  const files = modulesNamed(
    run,
    args.positionals.filter((word) => /\.[cm]?[jt]sx?$/.test(word)),
  )?.files();
  // Given files, tsc reads no tsconfig.
  if (named === undefined && files)
    return [tsconfigOf(run.manifest.path, { compilerOptions: flags, tsNode: {}, files, references: [], bases: [] })];
  const nearest = project.disk.finderOf(['tsconfig.json'], (path) => path)(cwd)[0];
  return load(named ?? nearest ?? '.');
}

/** What sets the run of one tsconfig apart. */
export function compiling(
  { project, manifest }: Pick<ToolRun, 'project' | 'manifest'>,
  tsconfig: Tsconfig,
  flags?: Record<string, unknown>,
): RunVariant {
  const compiler = new Compiler(project, tsconfig, () => project.packages.find(manifest, 'typescript'), flags);
  return { compiler, entries: () => compiler.entries };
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
  return found.filter((tsconfig) => /^[jt]sconfig\.json$/.test(basename(tsconfig.path)) || !isBase(tsconfig));
}

function jsonHandlingOf(file: SourceFile, { compiler, command, project, manifest }: ToolRun): JsonHandling {
  if (!compiler?.judges(file)) return 'ignores';
  // ES modules that Node is not told to load as such are for the bundlers of the package's users.
  const isForBundlers = !file.isModuleToNode && isPublished(project, manifest);
  // Under `noEmit`, another tool may compile by this tsconfig.
  if (file.language === 'dts' || compiler.compilesToCommonJs(file) || (compiler.emits && isForBundlers)) return 'loads';
  return command && compiler.emits && file.isModuleToNode && !compiler.resolvesAsBundler() ? 'leaves' : 'ignores';
}

export const typescript: Tool = {
  package: 'typescript',
  title: 'TypeScript',
  kind: 'compiler',
  supports: onlyParses('see-limits'),
  detect: {
    programs: ['tsc', 'vue-tsc', 'tsgo', 'tspc', 'ttsc', 'ngc'],
    valueFlags: [...OPTIONS_WITH_VALUES.flatMap((name) => [name, name.toLowerCase()]), 'm', 't', 'p', 'project'],
  },
  runs(call) {
    // Without a command or a tsconfig, it is left the files that nothing reaches.
    if (!call.command) return [{ entries: () => entriesOf([]) }];
    const flags = optionsIn(call.args, call.cwd);
    return tsconfigsOf(call, flags).map((tsconfig) => compiling(call, tsconfig, flags));
  },
  takes(file, { compiler, command, stage, project }) {
    if (!compiler) return file.isTypeScript || stage === 'lint';
    const { path } = compiler.tsconfig;
    if (!path.endsWith('jsconfig.json')) return compiler.judges(file) || !file.kind;
    // Editors and frameworks look at a jsconfig only where there is no tsconfig.
    const isOutranked = !command && project.disk.has(dirname(path), 'tsconfig.json');
    return compiler.judges(file) && !(isOutranked && file.isTypeScript);
  },
  imports: { json: jsonHandlingOf },
  limits: [cannotParse('typescript-version', '5.3.2', { versions: '<5.3' }), ...TSCONFIG_LIMITS],
};

/** tsgo is the preview of 7, whichever `typescript` is installed beside it. */
export const typescriptOf = ({ command, use }: ToolRun): Package =>
  command?.program === 'tsgo' ? declaredPackage('typescript', '7.0.0') : use().package();
