import { type Dirent, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { memo } from '../memo';
import { readText } from './read';

/** A read-only view of the disk that lists each folder, and reads each config, once. */
export class Disk {
  /** Called with each path before it is read. */
  onRead?: (path: string) => void;

  /** Texts that stand in for files, as git's index does under --staged. No text is no file. Set before any read. */
  readonly overrides = new Map<string, string | undefined>();

  /** Empty for anything that is not a readable folder. */
  readonly entriesOf: (folder: string) => ReadonlyMap<string, Dirent> = memo((folder: string) => {
    this.onRead?.(folder);
    const entries = new Map<string, Dirent>();
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) entries.set(entry.name, entry);
    } catch {
      // A folder that cannot be listed counts as empty.
    }
    return entries;
  });

  /** For a script, whose text is not kept. What a verdict depends on is read through here, so that it is watched. */
  readonly readText = (file: string): string | undefined => {
    this.onRead?.(file);
    return this.overrides.has(file) ? this.overrides.get(file) : readText(file);
  };

  readonly textOf: (file: string) => string | undefined = memo(this.readText);

  /** One listing answers for many names. A folder that may be entered and not listed is asked for each. */
  has(folder: string, name: string): boolean {
    if (this.overrides.size > 0 && this.overrides.has(join(folder, name))) return this.isFile(join(folder, name));
    const entries = this.entriesOf(folder);
    return entries.size > 0 ? entries.has(name) : this.kindOf(join(folder, name)) !== undefined;
  }

  /** The paths of the files in a folder whose names fit a pattern. */
  filesNamed(folder: string, pattern: RegExp): string[] {
    const paths: string[] = [];
    for (const [name, entry] of this.entriesOf(folder)) {
      if (pattern.test(name) && (entry.isFile() || this.isFile(join(folder, name)))) paths.push(join(folder, name));
    }
    return paths;
  }

  /** The files in and below a folder, shallowest first. Links are not followed. */
  filesBelow(top: string, enters: (folder: string, name: string) => boolean): string[] {
    const folders = [top];
    const files: string[] = [];
    for (const folder of folders) {
      for (const [name, entry] of this.entriesOf(folder)) {
        const path = folder + sep + name;
        if (entry.isFile()) files.push(path);
        else if (entry.isDirectory() && name !== '.git' && enters(path, name)) folders.push(path);
      }
    }
    return files;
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
    if (this.overrides.has(path)) return this.overrides.get(path) === undefined ? undefined : 'file';
    this.onRead?.(path);
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isDirectory() ? 'folder' : stats?.isFile() ? 'file' : undefined;
    } catch {
      return undefined;
    }
  });

  readonly isFile = (path: string): boolean => this.kindOf(path) === 'file';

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

  /** The nearest folder that has a `.git`. It takes no process, and works where git is missing or refuses. */
  readonly repositoryRootOf: (folder: string) => string | undefined = memo((folder: string) => {
    if (this.kindOf(join(folder, '.git'))) return folder;
    return dirname(folder) === folder ? undefined : this.repositoryRootOf(dirname(folder));
  });

  /**
   * Gives the files of these names that apply in a folder, nearest first. Folders with the same files share one list.
   */
  finderOf<Item>(names: string[], read: (path: string) => Item): (folder: string) => Item[] {
    const find: (folder: string) => Item[] = memo((folder: string) => {
      const parent = this.parentOf(folder);
      const above = parent === undefined ? [] : find(parent);
      const paths = names
        .filter((name) => this.has(folder, name))
        .map((name) => join(folder, name))
        .filter(this.isFile);
      return paths.length > 0 ? [...paths.map(read), ...above] : above;
    });
    return find;
  }

  /** A folder and those above it whose settings can apply, nearest first. */
  foldersAbove(folder: string): string[] {
    const parent = this.parentOf(folder);
    return [folder, ...(parent === undefined ? [] : this.foldersAbove(parent))];
  }

  /** The parent folder, unless this is the top of a repository or of an installed package, where settings end. */
  readonly parentOf: (folder: string) => string | undefined = memo((folder: string) => {
    const parent = dirname(folder);
    const isTop = parent === folder || basename(parent) === 'node_modules' || this.has(folder, '.git');
    return isTop ? undefined : parent;
  });
}
