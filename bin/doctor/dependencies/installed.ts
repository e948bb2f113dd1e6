import { basename, dirname, join } from 'node:path';
import { memo } from '../../../lib/memo';
import { isRecord } from '../../../lib/project/manifest';
import { isInstalled } from '../../../lib/project/paths';
import { entriesIn, fieldsAt, realPathOf } from '../disk';
import type { PackageFolder } from '../loading/entries';

/** One copy on the disk. Its `folder` is a real path, so the links that lead to it share it. */
export interface InstalledPackage extends PackageFolder {
  /** As it is imported, which under an alias is not its own name. */
  importedAs: string;
  name: string;
  version: string;
  /** The project's package that brings it. */
  home: PackageFolder;
  /** The direct dependency at the start of its shortest route. Missing if no package.json asks for it. */
  broughtBy?: string;
  dependents: InstalledPackage[];
}

export interface Install {
  packages: InstalledPackage[];
  /** What the project's packages require and do not have. */
  missing: { home: PackageFolder; name: string }[];
}

const AT_RUN_TIME = ['dependencies', 'optionalDependencies', 'peerDependencies'];

/**
 * Follows dependencies as Node finds them, which suits every layout of node_modules, and passes over the stale copies
 * that pnpm keeps. A link to a folder outside node_modules is a workspace, and so one more of the project's packages.
 */
export function findInstall(ownPackages: PackageFolder[]): Install {
  const homes = new Map(ownPackages.map((home) => [home.folder, home]));
  const copies = new Map<string, InstalledPackage>();
  const missing: Install['missing'] = [];
  const unfollowed: InstalledPackage[] = [];
  const installedIn = memo((folder: string) => new Set(namesInstalledIn(folder)));
  const locate = locator(installedIn);

  const add = (folder: string, facts: Pick<InstalledPackage, 'importedAs' | 'home' | 'broughtBy'>): void => {
    const fields = copies.has(folder) || homes.has(folder) ? undefined : fieldsAt(join(folder, 'package.json'));
    if (!fields) return;
    if (!isInstalled(folder)) return void homes.set(folder, { folder, fields });
    const name = typeof fields.name === 'string' ? fields.name : facts.importedAs;
    const copy = { ...facts, folder, fields, name, version: String(fields.version ?? '0.0.0'), dependents: [] };
    copies.set(folder, copy);
    unfollowed.push(copy);
  };
  const followAll = (): void => {
    for (const copy of unfollowed) {
      const bundled = installedIn(copy.folder);
      for (const name of new Set([...namesIn(copy, AT_RUN_TIME), ...bundled])) {
        const folder = locate(name, copy.folder);
        if (folder === undefined) continue;
        add(folder, { importedAs: name, home: copy.home, broughtBy: copy.broughtBy });
        copies.get(folder)?.dependents.push(copy);
      }
    }
    unfollowed.length = 0;
  };

  for (const home of homes.values()) {
    const optional = namesIn(home, ['optionalDependencies']);
    const required = namesIn(home, ['dependencies', 'devDependencies']).filter((name) => !optional.includes(name));
    for (const name of new Set([...required, ...namesIn(home, AT_RUN_TIME)])) {
      const folder = locate(name, home.folder);
      if (folder !== undefined) add(folder, { importedAs: name, home, broughtBy: name });
      else if (required.includes(name)) missing.push({ home, name });
    }
  }
  followAll();
  // The project can import what it does not declare, too.
  for (const home of ownPackages) {
    for (const name of installedIn(home.folder)) {
      const folder = locate(name, home.folder);
      if (folder !== undefined) add(folder, { importedAs: name, home });
    }
  }
  followAll();
  return { packages: [...copies.values()], missing };
}

function namesIn({ fields }: PackageFolder, maps: string[]): string[] {
  return maps.flatMap((map) => (isRecord(fields[map]) ? Object.keys(fields[map]) : []));
}

function namesInstalledIn(folder: string): string[] {
  const modules = join(folder, 'node_modules');
  const visibleIn = (parent: string): string[] =>
    entriesIn(parent).flatMap(({ name }) => (name.startsWith('.') ? [] : name));
  return visibleIn(modules).flatMap((name) =>
    name.startsWith('@') ? visibleIn(join(modules, name)).map((inner) => `${name}/${inner}`) : name,
  );
}

/** Gives the real folder of a package, as seen from another folder. */
function locator(installedIn: (folder: string) => Set<string>): (name: string, from: string) => string | undefined {
  const real = memo(realPathOf);
  return (name, from) => {
    for (let folder = from; ; folder = dirname(folder)) {
      const isThere = basename(folder) !== 'node_modules' && installedIn(folder).has(name);
      if (isThere) return real(join(folder, 'node_modules', name));
      if (dirname(folder) === folder) return undefined;
    }
  };
}
