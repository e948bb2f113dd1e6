import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { memo } from '../memo';

/** From UTF-8, or UTF-16 with its mark, and without the mark. Nothing if the file cannot be read. */
export function readText(file: string): string | undefined {
  try {
    const text = readFileSync(file, 'utf8');
    if (!text.startsWith('\uFFFD\uFFFD')) return text.replace(/^\uFEFF/, '');
    const bytes = readFileSync(file);
    return (bytes[0] === 0xfe ? bytes.swap16() : bytes).toString('utf16le', 2);
  } catch {
    return undefined;
  }
}

/** A read-only view of the disk that lists each folder, and reads each file, once. */
export class Disk {
  /** Empty for anything that is not a readable folder. */
  readonly entriesOf: (folder: string) => ReadonlyMap<string, Dirent> = memo((folder: string) => {
    const entries = new Map<string, Dirent>();
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) entries.set(entry.name, entry);
    } catch {
      // A folder that cannot be listed holds no facts.
    }
    return entries;
  });

  readonly textOf: (file: string) => string | undefined = memo(readText);

  /** One listing answers for many names. A folder that may be entered and not listed is asked for each. */
  has(folder: string, name: string): boolean {
    const entries = this.entriesOf(folder);
    return entries.size > 0 ? entries.has(name) : this.kindOf(join(folder, name)) !== undefined;
  }

  /** Empty if the folder has no such file. */
  textIn(folder: string, name: string): string {
    return (this.has(folder, name) && this.textOf(join(folder, name))) || '';
  }

  /** Nothing if the file cannot be read or parsed. */
  readonly jsonOf: (file: string) => unknown = memo((file: string) => {
    try {
      return JSON.parse(this.textOf(file) ?? '') as unknown;
    } catch {
      return undefined;
    }
  });

  /** Follows links. For folders above the project, whose listings could be long and are not otherwise needed. */
  readonly kindOf: (path: string) => 'file' | 'folder' | undefined = memo((path: string) => {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? 'folder' : 'file');
    } catch {
      return undefined;
    }
  });

  /** The folder of an installed package, as seen from `folder`. */
  packageFolder(name: string, folder: string): string | undefined {
    for (const modules of this.moduleFolders(folder)) {
      if (this.kindOf(join(modules, name)) === 'folder') return join(modules, name);
    }
    return undefined;
  }

  /** The `node_modules` folders that exist at and above a folder, nearest first. */
  readonly moduleFolders: (folder: string) => string[] = memo((folder: string) => {
    const above = dirname(folder) === folder ? [] : this.moduleFolders(dirname(folder));
    const own = join(folder, 'node_modules');
    return this.kindOf(own) === 'folder' ? [own, ...above] : above;
  });

  /** Gives the files of these names that apply in a folder, nearest first. Folders with the same files share one list. */
  finderOf<Found>(names: string[], read: (path: string) => Found): (folder: string) => Found[] {
    const find: (folder: string) => Found[] = memo((folder: string) => {
      const parent = this.enclosing(folder);
      const above = parent === undefined ? [] : find(parent);
      const paths = names
        .filter((name) => this.has(folder, name))
        .map((name) => join(folder, name))
        .filter((path) => this.kindOf(path) === 'file');
      return paths.length > 0 ? [...paths.map(read), ...above] : above;
    });
    return find;
  }

  /** The next folder whose settings can apply. There is none above a repository or an installed package. */
  enclosing(folder: string): string | undefined {
    const parent = dirname(folder);
    const isTop = parent === folder || basename(parent) === 'node_modules' || this.has(folder, '.git');
    return isTop ? undefined : parent;
  }
}
