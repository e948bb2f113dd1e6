import { realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import { memo } from '../memo';
import type { Disk } from './disk';
import { lockBeside, lockNamesBeside } from './locks';
import { entryOf, isRecord, type Manifest } from './manifest';
import { keysOf, type Package, withoutAlias } from './package';
import { isInside, toPosix } from './paths';
import type { Workspaces } from './workspace';

const LISTS = ['devDependencies', 'dependencies', 'optionalDependencies', 'peerDependencies'];

export const declaredNames = ({ fields }: Manifest): string[] => keysOf(...LISTS.map((list) => fields[list]));

export function declaredRange(manifest: Manifest, name: string): string | undefined {
  return LISTS.map((list) => entryOf(manifest, list, name)).find((range) => range !== undefined);
}

export function declaredPackage(name: string, range: string): Package {
  return { name, version: range, origin: 'declared', dependencyNames: () => [], dependency: () => undefined };
}

/** Which version of a dependency a package has: the installed one, else the locked one, else the declared range. */
export class Packages {
  constructor(
    private readonly disk: Disk,
    private readonly manifestsAbove: (folder: string) => Manifest[],
    private readonly workspaces: Workspaces,
  ) {}

  /** The packages from this one up to the one whose lock file covers it. */
  readonly installedTogether: (manifest: Manifest) => Manifest[] = memo((manifest: Manifest) => {
    const above = this.manifestsAbove(manifest.folder);
    const top = above.findIndex((each) => lockNamesBeside(this.disk, each).length > 0);
    return top === -1 ? above : above.slice(0, top + 1);
  });

  /** `manifest` need not declare the package, if the install puts it within reach. */
  find(manifest: Manifest, name: string): Package | undefined {
    const together = this.installedTogether(manifest);
    const root = together.at(-1) ?? manifest;
    const folder = this.disk.packageFolder(name, manifest.folder);
    // What lies above the project was not installed for it.
    const installed = folder !== undefined && isInside(root.folder, folder) ? this.installedAt(folder) : undefined;
    if (installed) return installed;

    const written = declaredRange(manifest, name);
    const catalog = /^catalog:(.*)/.exec(written ?? '')?.[1];
    const inCatalogs = together.map((each) =>
      catalog === undefined ? undefined : this.workspaces.catalogRange(each, catalog, name),
    );
    const range = inCatalogs.find(Boolean) ?? written;
    const importer = {
      route: toPosix(relative(root.folder, manifest.folder)),
      name: typeof manifest.fields.name === 'string' ? manifest.fields.name : undefined,
    };
    const locked = this.lockOf(root)?.(importer, name, range ?? '');
    if (locked || range === undefined) return locked;
    const member = this.memberNamed(name, root.folder);
    const real = withoutAlias(name, range);
    return {
      ...declaredPackage(real.name, real.range),
      ...(member && {
        version: String(member.fields.version ?? '*'),
        dependencyNames: () => keysOf(member.fields.dependencies),
        dependency: (next: string) => this.find(member, next),
      }),
    };
  }

  /** The real folder of an installed package or, with nothing installed, that of a member of the workspace. */
  readonly homeOf = (name: string, folder: string): string | undefined => {
    const installed = this.disk.packageFolder(name, folder);
    return installed === undefined ? this.memberNamed(name, folder)?.folder : realpathSync(installed);
  };

  private memberNamed(name: string, folder: string): Manifest | undefined {
    return this.manifestsAbove(folder)
      .flatMap(this.workspaces.membersOf)
      .find(({ fields }) => fields.name === name);
  }

  private readonly lockOf = memo((root: Manifest) => lockBeside(this.disk, root));

  private readonly installedAt: (folder: string) => Package | undefined = memo((folder: string) => {
    const fields = this.disk.jsonOf(join(folder, 'package.json'));
    if (!isRecord(fields) || typeof fields.version !== 'string') return undefined;
    return {
      name: typeof fields.name === 'string' ? fields.name : (toPosix(folder).split('/node_modules/').at(-1) ?? ''),
      version: fields.version,
      origin: 'installed',
      commands: keysOf(fields.bin),
      dependencyNames: () => keysOf(fields.dependencies, fields.optionalDependencies),
      dependency: (name) => {
        // Under pnpm, a package's dependencies lie beside its real folder.
        const found = this.disk.packageFolder(name, realpathSync(folder));
        return found === undefined ? undefined : this.installedAt(found);
      },
    };
  });
}
