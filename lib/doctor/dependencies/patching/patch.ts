// What the recipes of all package managers share.
import { dirname } from 'node:path';
import type { Manager } from '../../../project/manager';
import type { Manifest } from '../../../project/manifest';
import { commonFolderOf, relativePath } from '../../../project/paths';
import type { Project } from '../../../project/project';
import { asArgument, quoted } from '../../../text/shell-words';
import type { InstalledPackage } from '../installed';

/** What the tool has to do to a package. */
export interface PackageFix {
  copy: InstalledPackage;
  transforms: string[];
  isUnsafe?: boolean;
  /** A plain run would change working code in its files too. */
  hasOtherFindings?: boolean;
  /** The files that it can fix, and those with a failure that a person must fix. */
  fixable: string[];
  manual: string[];
}

/** Lines for a POSIX shell, to be run in the manager's root. */
export interface Patch {
  /** Needed once, for all of a project's patches. */
  setup: string[];
  commands: string[];
}

/** The install that a patch is for. */
export interface Site extends Pick<Manager, 'root' | 'isPlugAndPlay'> {
  project: Project;
  /** The package.json in `root`. */
  manifest: Manifest;
  ownCommand: string;
  /** Every copy that has the failing one's name, itself included. */
  namesakes: InstalledPackage[];
}

export type Recipe = (fix: PackageFix, site: Site) => Patch;

const MOST_NAMED_FILES = 3;

export const argumentFor = (path: string, folder: string): string => quoted(asArgument(relativePath(folder, path)));

/** Sets a key of the root's package.json. Brackets let the key have dots. */
export const setCommand = (map: string, key: string, value: string): string =>
  `npm pkg set ${quoted(/^\w+$/.test(key) ? `${map}.${key}=${value}` : `${map}[${key}]=${value}`)}`;

/** Fixes the package's files in `folder`, which is already a word of the shell. */
export function fixesIn(folder: string, fix: PackageFix, ownCommand: string): string[] {
  const command = fixCommand(folder, fix, ownCommand);
  return [...manualFixesIn(folder, fix), ...(command === undefined ? [] : [command])];
}

/** Writes the fixes to a file, and leaves the package as it is. `--diff` exits 1 when it has printed something. */
export function recordIn(file: string, fix: PackageFix, { root, ownCommand }: Site): string[] {
  const folder = argumentFor(fix.copy.folder, root);
  const diff = fixCommand(folder, fix, `${ownCommand} --diff`);
  const record = diff === undefined ? [] : [`mkdir -p ${dirname(file)}`, `${diff} > ${quoted(file)} || test $? = 1`];
  return [...manualFixesIn(folder, fix), ...record];
}

const manualFixesIn = (folder: string, { copy, manual }: PackageFix): string[] =>
  manual.map((path) => `# fix ${folder}/${argumentFor(path, copy.folder)} by hand`);

function fixCommand(folder: string, fix: PackageFix, ownCommand: string): string | undefined {
  const { copy, transforms, isUnsafe, hasOtherFindings, fixable } = fix;
  if (fixable.length === 0) return undefined;
  const around = (fixable.length > MOST_NAMED_FILES && commonFolderOf(fixable)) || copy.folder;
  // The package's root holds its build configs, and the packages that are nested in it.
  const paths = around === copy.folder ? fixable : [around];
  const only = hasOtherFindings || paths !== fixable ? transforms.map((name) => `--only ${name}`) : [];
  const words = paths.map((path) => `${folder}/${argumentFor(path, copy.folder)}`);
  return [ownCommand, ...(isUnsafe ? ['--unsafe'] : []), ...only, ...words].join(' ');
}
