import { extname, join } from 'node:path';
import { launcherOf } from '../project/manager-commands';
import { declaredNames, type Manifest } from '../project/manifest';
import { isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import { PRETTIER_CONFIG } from './prettier';

interface KnownFormatter {
  title: string;
  package: string;
  configFiles: RegExp;
  /** The files that it has a parser for, and the plugin that each other kind needs. */
  takes: RegExp;
  plugins?: Record<string, string>;
  /** The command that formats files in place. */
  write: string[];
  /** The arguments with which it formats standard input, for those that `--format` runs. */
  filter?(path: string): string[];
}

/** A project's formatter, and the package that declares it. */
export interface Formatter extends KnownFormatter {
  manifest: Manifest;
}

const FORMATTERS: KnownFormatter[] = [
  {
    title: 'Biome',
    package: '@biomejs/biome',
    configFiles: /^\.?biome\.jsonc?$/,
    takes: /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/,
    write: ['biome', 'format', '--write'],
    filter: (path) => ['format', `--stdin-file-path=${path}`],
  },
  {
    title: 'oxfmt',
    package: 'oxfmt',
    configFiles: /^(?:\.oxfmtrc\.|oxfmt\.config\.)/,
    takes: /\.(?:[cm]?[jt]sx?|vue|html|mdx?)$/,
    write: ['oxfmt'],
  },
  {
    title: 'dprint',
    package: 'dprint',
    configFiles: /^\.?dprint\.jsonc?$/,
    takes: /\.(?:[cm]?[jt]sx?|md)$/,
    write: ['dprint', 'fmt'],
  },
  {
    title: 'Prettier',
    package: 'prettier',
    configFiles: PRETTIER_CONFIG,
    takes: /\.(?:[cm]?[jt]sx?|vue|html?|mdx?)$/,
    plugins: { '.svelte': 'prettier-plugin-svelte', '.astro': 'prettier-plugin-astro' },
    write: ['prettier', '--write'],
    filter: (path) => ['--stdin-filepath', path],
  },
];

/**
 * Of those that the file's packages declare, the one that the format script runs, or else one with a config. One that
 * is only a library is none.
 */
export function formatterOf(project: Project, path: string): Formatter | undefined {
  const manifests = isInstalled(path) ? [] : project.file(path).manifests();
  const configsOf = ({ configFiles }: KnownFormatter): string[] =>
    manifests.flatMap(({ folder }) => project.disk.filesNamed(folder, configFiles));
  const isSwitchedOff = (known: KnownFormatter): boolean =>
    known.title === 'Biome' &&
    configsOf(known)
      .slice(0, 1)
      .some((config) => project.configs.at(config).get('formatter', 'enabled').is(false));
  const declared = FORMATTERS.flatMap((known) => {
    const manifest = manifests.findLast((each) => declaredNames(each).has(known.package));
    return manifest && !isSwitchedOff(known) ? { ...known, manifest } : [];
  });
  const hasConfig = (formatter: Formatter): boolean =>
    configsOf(formatter).length > 0 || manifests.some(({ fields }) => formatter.package in fields);
  const isRun = ({ write: [program = ''] }: Formatter): boolean =>
    manifests.some(({ fields }) => JSON.stringify([fields.scripts, fields['lint-staged']]).includes(program));
  const formatScripts = manifests
    .flatMap((manifest) => [...project.scripts.of(manifest).values()])
    .filter(({ name }) => /^(?:format|fmt)\b/.test(name));
  const commands = formatScripts
    .flatMap((script) => [...project.scripts.runWith(script)])
    .flatMap((script) => script.commands);
  const isInFormatScript = ({ write: [program = ''] }: Formatter): boolean =>
    commands.some(({ words }) => words.includes(program));
  return declared.find(isInFormatScript) ?? declared.find(hasConfig) ?? declared.find(isRun);
}

/** A formatter that is given a file for which it has no parser fails the whole command. */
export function canParse({ packages }: Project, { takes, plugins, manifest }: Formatter, path: string): boolean {
  const plugin = plugins?.[extname(path)];
  return takes.test(path) || (plugin !== undefined && packages.declarerOf(manifest, plugin) !== undefined);
}

/** The words that go before the files. */
export function formatCommandOf({ packages }: Project, { manifest, write }: Formatter): string[] {
  return [...launcherOf(packages.managerOf(manifest).program), ...write];
}

/** The words that start the project's own copy. Nothing if it is not installed. */
export function installedProgramOf({ packages, disk }: Project, formatter: Formatter): string[] | undefined {
  const [program = ''] = formatter.write;
  if (packages.managerOf(formatter.manifest).isPlugAndPlay) return ['yarn', program];
  const folder = disk.packageFolder(formatter.package, formatter.manifest.folder);
  const { bin } =
    (folder && (disk.jsonOf(join(folder, 'package.json')) as { bin?: string | Record<string, string> })) || {};
  const script = typeof bin === 'string' ? bin : bin?.[program];
  return folder && script ? [process.execPath, join(folder, script)] : undefined;
}
