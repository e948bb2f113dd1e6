import { dirname, resolve, sep } from 'node:path';
import { type Configuration, NAME } from '../../engine/settings';
import { formatOf } from '../../formats';
import { commandFilesOf } from '../../project/entry-points';
import { entryOf, type Manifest } from '../../project/manifest';
import { isInstalled } from '../../project/paths';
import type { Project } from '../../project/project';

const MANIFEST = `${sep}package.json`;

/** Whether a file's extension is enough for it to be taken without being named. */
export function isTakenByExtension(name: string): boolean {
  const format = formatOf(name);
  return format !== undefined && !format.holdsSnippets;
}

/** Whether one of the packages installs the file as a command. */
export function commandTest(manifests: Manifest[]): (file: string) => boolean {
  const files = new Set<string>();
  const folders: string[] = [];
  for (const manifest of manifests) {
    for (const path of commandFilesOf(manifest)) files.add(path);
    const folder = entryOf(manifest, 'directories', 'bin');
    if (folder !== undefined) folders.push(resolve(manifest.folder, folder) + sep);
  }
  return (file) => files.has(file) || folders.some((folder) => file.startsWith(folder) && formatOf(file) === undefined);
}

/**
 * Chooses among a folder's files: scripts and commands that no setting ignores. The list shows where the package.json
 * files are, and few of them have settings or commands, so nothing is looked up for each file or folder.
 */
export function selectFiles(
  folder: string,
  listed: string[],
  project: Project,
  configuration: Configuration,
): string[] {
  const packagesWith = (key: string): string[] =>
    listed.filter((file) => file.endsWith(MANIFEST) && project.disk.textOf(file)?.includes(`"${key}"`)).map(dirname);
  const isCommand = commandTest([folder, ...packagesWith('bin')].flatMap(project.manifestsAbove));
  const configured = packagesWith(NAME).sort((a, b) => b.length - a.length);
  // The settings of a project end at its installed packages.
  const settingsFolderOf = isInstalled(folder + sep)
    ? dirname
    : (file: string): string => configured.find((each) => file.startsWith(each + sep)) ?? folder;
  return listed.filter(
    (file) => (isTakenByExtension(file) || isCommand(file)) && !configuration.ignores(file, settingsFolderOf(file)),
  );
}
