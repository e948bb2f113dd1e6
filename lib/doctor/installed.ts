// The installed copies of packages, and who needs each.
import Module from 'node:module';
import { join, resolve, sep } from 'node:path';
import { closureOf, keysOf } from '../collections';
import type { Disk } from '../project/disk';
import type { Manager } from '../project/manager';
import type { Manifest } from '../project/manifest';
import { isInstalled } from '../project/paths';
import type { Project } from '../project/project';

/** One copy on the disk. Its `folder` is a real path, so the links that lead to it share it. */
export interface Copy extends Manifest {
  name: string;
  version: string;
  /** Under an alias, this is not its own name. */
  importedAs: string;
  /** The project's package that brings it, and through which direct dependency. A global install has neither. */
  neededBy?: Manifest;
  broughtBy?: string;
  /** Each package that asks for it, the project's own too, with the name that it uses. */
  requests: { by: Manifest | Copy; name: string }[];
}

export interface Install {
  copies: Copy[];
  /** What the project's packages require and do not have. */
  missing: { neededBy: Manifest; name: string }[];
}

interface PlugAndPlay {
  findPackageLocator(path: string): object | null;
  resolveToUnqualified(name: string, importer: string, options: { considerBuiltins: boolean }): string | null;
}

const AT_RUN_TIME = ['dependencies', 'optionalDependencies', 'peerDependencies'];
const namesIn = ({ fields }: Manifest, maps: string[]): string[] => keysOf(...maps.map((map) => fields[map]));

/** It is there only in a process that Yarn started, which can also read inside Yarn's archives. */
const plugAndPlay = (Module as { findPnpApi?(path: string): PlugAndPlay | null }).findPnpApi?.(process.cwd() + sep);

export const canLookInto = ({ isPlugAndPlay, root }: Manager): boolean =>
  !isPlugAndPlay || Boolean(plugAndPlay?.findPackageLocator(root + sep));

function folderInArchive(name: string, from: string): string | undefined {
  try {
    const found = plugAndPlay?.resolveToUnqualified(name, from + sep, { considerBuiltins: false });
    return found ? resolve(found) : undefined;
  } catch {
    // It throws for a package that is not declared or not installed.
    return undefined;
  }
}

/** The packages in a folder's own node_modules. */
export function namesInstalledIn(disk: Disk, folder: string): string[] {
  const visibleIn = (scope: string): string[] =>
    [...disk.entriesOf(join(folder, 'node_modules', scope)).keys()].filter((name) => !name.startsWith('.'));
  return visibleIn('').flatMap((name) =>
    name.startsWith('@') ? visibleIn(name).map((inner) => `${name}/${inner}`) : name,
  );
}

/** Follows dependencies as Node finds them, which suits every layout, and skips the stale copies that pnpm keeps. */
export function findInstall(project: Project, ownPackages: Manifest[], globalPackages: string[]): Install {
  const { disk, packages, manifestOf } = project;
  const copies = new Map<string, Copy>();
  const missing: Install['missing'] = [];
  const own = new Set(ownPackages.filter((manifest) => canLookInto(packages.managerOf(manifest))));
  const unvisited: Copy[] = [];
  type Origin = Pick<Copy, 'neededBy' | 'broughtBy'>;

  const add = (folder: string, importedAs: string, origin: Origin): void => {
    const manifest = manifestOf(folder);
    if (copies.has(folder) || !disk.has(folder, 'package.json') || manifest.problem) return;
    // A link to a folder outside node_modules is a workspace's member.
    if (!isInstalled(folder)) return void own.add(manifest);
    const { name = importedAs, version = '0.0.0' } = manifest.fields;
    const copy = { ...manifest, ...origin, importedAs, name: String(name), version: String(version), requests: [] };
    copies.set(folder, copy);
    unvisited.push(copy);
  };
  const follow = (by: Manifest, name: string, origin: Origin): boolean => {
    const folder = folderInArchive(name, by.folder) ?? packages.folderOf(name, by.folder);
    if (folder === undefined) return false;
    add(folder, name, origin);
    copies.get(folder)?.requests.push({ by, name });
    return true;
  };
  const visitAll = (): void => {
    for (const copy of unvisited)
      for (const name of new Set([...namesIn(copy, AT_RUN_TIME), ...namesInstalledIn(disk, copy.folder)]))
        follow(copy, name, { neededBy: copy.neededBy, broughtBy: copy.broughtBy });
    unvisited.length = 0;
  };

  for (const folder of globalPackages) {
    const name = String(manifestOf(folder).fields.name);
    add(folder, name, { broughtBy: name });
  }
  for (const neededBy of own) {
    const optional = namesIn(neededBy, ['optionalDependencies']);
    const required = namesIn(neededBy, ['dependencies', 'devDependencies']).filter((name) => !optional.includes(name));
    for (const name of new Set([...required, ...namesIn(neededBy, AT_RUN_TIME)]))
      if (!follow(neededBy, name, { neededBy, broughtBy: name }) && required.includes(name))
        missing.push({ neededBy, name });
  }
  visitAll();
  // The project can import what it does not declare, too.
  for (const neededBy of ownPackages)
    for (const name of namesInstalledIn(disk, neededBy.folder))
      add(packages.folderOf(name, neededBy.folder) ?? neededBy.folder, name, { neededBy });
  visitAll();
  return { copies: [...copies.values()], missing };
}

export const dependentsOf = ({ requests }: Copy): Copy[] => requests.flatMap(({ by }) => ('requests' in by ? by : []));

/** The project's packages that need a copy at run time. With none, it is only for development. */
export function runTimeUsersOf(copy: Copy): Manifest[] {
  return [...closureOf([copy], dependentsOf)]
    .flatMap(({ requests }) => requests)
    .flatMap(({ by, name }) => (!('requests' in by) && namesIn(by, AT_RUN_TIME).includes(name) ? by : []));
}
