// Which formatter a project uses for a file.
import { extname } from 'node:path';
import { launcherOf } from '../project/manager-commands';
import { declaredNames, type Manifest } from '../project/manifest';
import { isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import type { Command } from '../project/shell';
import { toolsNear } from '../tools/near';
import { PRETTIER_CONFIG } from '../tools/rows/checkers';
import { scopeOf } from '../tools/scope';
import { plainSourceFile } from '../tools/source-file';

interface Formatter {
  title: string;
  package: string;
  configFiles: RegExp;
  /** The files that it has a parser for besides scripts, and the plugin that each other kind needs. */
  parses: RegExp;
  plugins?: Record<string, string>;
  /** The command that formats files in place. */
  write: [program: string, ...args: string[]];
  /** The arguments with which it formats standard input. `--format` runs only those that have them. */
  filter?(path: string): string[];
}

/** With the package that declares it. */
export type ProjectFormatter = Formatter & { manifest: Manifest };

const FORMATTERS: Formatter[] = [
  {
    title: 'Biome',
    package: '@biomejs/biome',
    configFiles: /^\.?biome\.jsonc?$/,
    parses: /\.(?:vue|svelte|astro)$/,
    write: ['biome', 'format', '--write'],
    filter: (path) => ['format', `--stdin-file-path=${path}`],
  },
  { title: 'oxfmt', package: 'oxfmt', configFiles: /^\.?oxfmt/, parses: /\.(?:vue|html|mdx?)$/, write: ['oxfmt'] },
  { title: 'dprint', package: 'dprint', configFiles: /^\.?dprint\.json/, parses: /\.md$/, write: ['dprint', 'fmt'] },
  {
    title: 'Prettier',
    package: 'prettier',
    configFiles: PRETTIER_CONFIG,
    parses: /\.(?:vue|html?|mdx?)$/,
    plugins: { '.svelte': 'prettier-plugin-svelte', '.astro': 'prettier-plugin-astro' },
    write: ['prettier', '--write'],
    filter: (path) => ['--stdin-filepath', path],
  },
];

/**
 * Of those that the file's packages declare: the one that the format script runs, else one with a config, else one that
 * any command runs. Nothing if it cannot parse the file, since that would fail its whole command.
 */
export function formatterOf(project: Project, path: string): ProjectFormatter | undefined {
  const manifests = isInstalled(path) ? [] : project.file(path).manifests();
  const configOf = ({ configFiles }: Formatter): string | undefined =>
    manifests.flatMap(({ folder }) => project.disk.filesNamed(folder, configFiles))[0];
  const declared = FORMATTERS.flatMap((known) => {
    const manifest = manifests.findLast((each) => declaredNames(each).has(known.package));
    const config = manifest && known.title === 'Biome' && configOf(known);
    const isSwitchedOff = config && project.configs.at(config).get('formatter', 'enabled').is(false);
    return manifest && !isSwitchedOff ? { ...known, manifest } : [];
  });
  if (declared.length === 0) return undefined;

  const scripts = manifests.flatMap((manifest) => [...project.commands.scriptsOf(manifest).values()]);
  const formatScripts = project.commands.withCalled(scripts.filter(({ name }) => /^(?:format|fmt)\b/.test(name)));
  const runBy = (commands: Command[]): ProjectFormatter | undefined =>
    declared.find(({ write }) => commands.some(({ program }) => program === write[0]));
  const formatter =
    runBy([...formatScripts].flatMap((script) => script.commands())) ??
    declared.find((each) => configOf(each) ?? manifests.some(({ fields }) => each.package in fields)) ??
    runBy(manifests.flatMap(project.commands.of));
  const plugin = formatter?.plugins?.[extname(path)];
  const hasPlugin = plugin !== undefined && manifests.some((each) => declaredNames(each).has(plugin));
  return /\.[cm]?[jt]sx?$/.test(path) || formatter?.parses.test(path) || hasPlugin ? formatter : undefined;
}

/** The command that formats a file in place, without the file's name. */
export function formatCommandFor(project: Project, path: string): string[] | undefined {
  const formatter = formatterOf(project, path);
  if (!formatter) return undefined;
  // Where the project's commands leave the file out, nothing has asked whether this version can parse the fix.
  const file = plainSourceFile(project.file(path));
  const uses = toolsNear(file).filter(({ tool }) => tool.package === formatter.package);
  if (uses.length > 0 && !uses.some((use) => scopeOf(use, file))) return undefined;
  return [...launcherOf(project.packages.managerOf(formatter.manifest).program), ...formatter.write];
}
