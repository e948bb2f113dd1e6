import { basename, dirname, join } from 'node:path';
import { isRecord, stringsIn } from '../collections';
import { isConfig } from './conventions';
import type { Disk } from './disk';
import type { Manifest } from './manifest';
import { relativePath } from './paths';
import { exportsMapOf, matchIn, NODE_CONDITIONS, pathUnder } from './subpaths';

type PackageFolder = Pick<Manifest, 'folder' | 'fields'>;

/** The files at which Node enters a package: those that its `exports`, `main` and `bin` name. */
export function entryPointsOf(disk: Disk, owner: PackageFolder): string[] {
  return [...new Set([...exportedFilesOf(disk, owner), ...commandFilesOf(owner)])].filter(disk.isFile);
}

export function exportedFilesOf(disk: Disk, owner: PackageFolder): string[] {
  const map = exportsMapOf(owner.fields);
  if (!map) return mainOf(disk, owner);
  return Object.entries(map).flatMap(([subpath, target]) =>
    pathsForNode(target).flatMap((path) =>
      subpath.includes('*') ? matchesOf(disk, owner, subpath, path) : join(owner.folder, path),
    ),
  );
}

export function commandFilesOf({ folder, fields: { bin } }: PackageFolder): string[] {
  return stringsIn(isRecord(bin) ? Object.values(bin) : bin).map((path) => join(folder, path));
}

/** A `node_modules` with no package.json beside it is build output, as Rollup's `preserveModules` writes it. */
export function filesOfPackage(disk: Disk, folder: string): string[] {
  return disk.filesBelow(folder, (path, name) => name !== 'node_modules' || !disk.has(dirname(path), 'package.json'));
}

/** What `import` gets, and what `require` gets. */
function pathsForNode(target: unknown): string[] {
  return [...new Set(['import', 'require'].flatMap((by) => pathUnder([by, ...NODE_CONDITIONS], target) ?? []))];
}

function mainOf(disk: Disk, { folder, fields: { main } }: PackageFolder): string[] {
  const endings = ['', '.js', '.json', '/index.js', '/index.json'];
  const named = typeof main === 'string' && main !== '' ? endings.map((ending) => main + ending) : [];
  return stringsIn([...named, 'index.js', 'index.json'].map((path) => join(folder, path)).find(disk.isFile));
}

/**
 * A pattern over the package's root, such as `"./*": "./*"`, lays open its tests and build scripts without offering
 * them. Only the modules at the top count then, and only if the pattern completes their names.
 */
function matchesOf(disk: Disk, { folder, fields }: PackageFolder, subpath: string, target: string): string[] {
  const [before = ''] = target.split('*');
  const isCatchAll = before === './';
  if (isCatchAll && subpath === target) return [];
  const inverse = { [target]: subpath };
  const map = exportsMapOf(fields) ?? {};
  return filesOfPackage(disk, dirname(join(folder, `${before}_`))).filter((file) => {
    const path = relativePath(folder, file);
    if (isConfig(file) || basename(file).startsWith('.') || (isCatchAll && path.includes('/'))) return false;
    const offeredAs = matchIn(inverse, `./${path}`)?.fill(subpath);
    return offeredAs !== undefined && matchIn(map, offeredAs)?.target !== null;
  });
}
