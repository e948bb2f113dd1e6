import { join } from 'node:path';
import { isRecord, keysOf } from '../collections';
import { memo } from '../memo';
import { readLock } from './locks';
import { guessedManager, type Manager, managerAt } from './manager';
import { declaredNames, declaredRange, type Manifest, type ProjectBase } from './manifest';
import { askedForIn, declaredPackage, type Package, withoutAlias } from './package';
import { isInside, relativePath, toPosix } from './paths';
import { realPathOf } from './real-path';
import type { Workspaces } from './workspace';

type Context = ProjectBase & { workspaces: Workspaces };

/** Which version of a dependency a package has: the installed one, else the locked one, else the declared range. */
export class Packages {
  constructor(private readonly project: Context) {}

  /** The packages from this one up to the one whose lock file covers it. */
  readonly installedTogether = memo((manifest: Manifest): Manifest[] => {
    const above = this.project.manifestsAbove(manifest.folder);
    const top = above.findIndex((each) => this.managerAt(each)?.lockFile !== undefined);
    return top === -1 ? above : above.slice(0, top + 1);
  });

  readonly managerOf = memo((manifest: Manifest): Manager => {
    const together = this.installedTogether(manifest);
    const known = together.map(this.managerAt).findLast(Boolean);
    if (known) return known;
    const root = together.find((each) => this.project.workspaces.membersOf(each).includes(manifest)) ?? manifest;
    return guessedManager(this.project.disk, root);
  });

  /** The nearest of a package and those above it that declares a dependency. */
  declarerOf(manifest: Manifest, name: string): Manifest | undefined {
    return this.project.manifestsAbove(manifest.folder).find((each) => declaredNames(each).has(name));
  }

  /** The dependencies that a package and those above it declare, nearest first. */
  namesDeclaredFor(manifest: Manifest): string[] {
    return this.project.manifestsAbove(manifest.folder).flatMap((each) => [...declaredNames(each)]);
  }

  /** Nobody need declare the package, if the install puts it within reach. */
  find(manifest: Manifest, name: string): Package | undefined {
    return this.dependenciesOf(this.declarerOf(manifest, name) ?? manifest)(name);
  }

  /** The real folder of an installed package or, with nothing installed, that of a member of the workspace. */
  folderOf(name: string, from: string): string | undefined {
    const installed = this.project.disk.packageFolder(name, from);
    return installed === undefined
      ? this.project.workspaces.memberNamed(name, from)?.folder
      : this.realPathOf(installed);
  }

  private readonly realPathOf = memo(realPathOf);

  private readonly managerAt = memo((manifest: Manifest) => managerAt(this.project.disk, manifest));

  private readonly dependenciesOf = memo((manifest: Manifest) =>
    memo((name: string): Package | undefined => {
      const root = this.installedTogether(manifest).at(-1) ?? manifest;
      const folder = this.project.disk.packageFolder(name, manifest.folder);
      // What lies above the project was not installed for it.
      const installed = folder !== undefined && isInside(root.folder, folder) ? this.installedAt(folder) : undefined;
      return installed ?? this.lockedOrDeclared(root, manifest, name);
    }),
  );

  private lockedOrDeclared(root: Manifest, manifest: Manifest, name: string): Package | undefined {
    const range = this.project.workspaces.catalogEntry(manifest, name)?.range ?? declaredRange(manifest, name);
    const declarer = { relativePath: relativePath(root.folder, manifest.folder), name: manifest.fields.name };
    const locked = this.lockAt(root)?.(declarer, name, range ?? '');
    if (locked || range === undefined) return locked;
    const member = this.project.workspaces.memberNamed(name, root.folder);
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

  /** Without a lock file that parses, the declared ranges still say something. */
  private readonly lockAt = memo((root: Manifest) => {
    const path = this.managerAt(root)?.lockFile;
    const lock = path === undefined ? undefined : readLock(this.project.disk, path);
    if (typeof lock !== 'object') return lock;
    this.project.unparsed.push(lock);
    return undefined;
  });

  private readonly installedAt = memo((folder: string): Package | undefined => {
    const fields = this.project.disk.jsonOf(join(folder, 'package.json'));
    if (!isRecord(fields) || typeof fields.version !== 'string') return undefined;
    return {
      name: typeof fields.name === 'string' ? fields.name : (toPosix(folder).split('/node_modules/').at(-1) ?? ''),
      version: fields.version,
      origin: 'installed',
      commands: keysOf(fields.bin),
      peers: isRecord(fields.peerDependencies) ? fields.peerDependencies : undefined,
      dependencyNames: () => keysOf(fields.dependencies, fields.optionalDependencies),
      dependency: (name) => {
        // Under pnpm, a package's dependencies lie beside its real folder.
        const found = this.project.disk.packageFolder(name, this.realPathOf(folder));
        return found === undefined ? undefined : askedForIn(this.installedAt(found), name, fields.dependencies);
      },
    };
  });
}
