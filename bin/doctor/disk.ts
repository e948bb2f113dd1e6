// An install has tens of thousands of files, so unlike the project's view of the disk, nothing here is kept.
import { closeSync, type Dirent, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { isRecord } from '../../lib/project/manifest';

let scratch = Buffer.allocUnsafeSlow(1024 * 1024);

/** A file's bytes, valid until the next call. Nothing if it cannot be read, or is longer than `limit`. */
export function peekAt(path: string, limit = Infinity): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (let length = 0; length <= limit; scratch = Buffer.concat([scratch], scratch.length * 2)) {
      length += readSync(descriptor, scratch, length, scratch.length - length, null);
      if (length < scratch.length) return length <= limit ? scratch.subarray(0, length) : undefined;
    }
    return undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A copy of part of a file's text. The slice itself would keep the whole text in memory. */
export const detached = (slice: string): string => Buffer.from(slice).toString();

/** The fields of a package.json. Nothing if it is missing or malformed. */
export function fieldsAt(path: string): Record<string, unknown> | undefined {
  try {
    const fields: unknown = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
    return isRecord(fields) ? fields : undefined;
  } catch {
    return undefined;
  }
}

export function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The files in and below a folder, without those of the packages that are installed in it. */
export function filesIn(folder: string, files: string[] = []): string[] {
  for (const entry of entriesIn(folder)) {
    if (entry.isFile()) files.push(folder + sep + entry.name);
    else if (entry.isDirectory() && !isInstallFolder(folder, entry.name)) filesIn(folder + sep + entry.name, files);
  }
  return files;
}

/** A `node_modules` with no package.json beside it is build output, as Rollup's `preserveModules` writes it. */
function isInstallFolder(parent: string, name: string): boolean {
  return name === '.git' || (name === 'node_modules' && isFile(`${parent}${sep}package.json`));
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
