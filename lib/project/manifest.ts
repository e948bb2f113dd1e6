import { dirname } from 'node:path';
import type { Disk } from './disk';

/** A package.json or tsconfig that cannot be used. */
export interface ConfigProblem {
  path: string;
  cause: string;
}

export interface Manifest {
  folder: string;
  path: string;
  /** Empty if the file is malformed. */
  fields: Record<string, unknown>;
  problem?: ConfigProblem;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A string in one of a manifest's maps, such as `scripts` or `engines`. */
export function entryOf({ fields }: Manifest, map: string, key: string): string | undefined {
  const entries = fields[map];
  return isRecord(entries) && typeof entries[key] === 'string' ? entries[key] : undefined;
}

export function scriptsOf({ fields: { scripts } }: Manifest): string[] {
  return isRecord(scripts) ? Object.values(scripts).map(String) : [];
}

/** Gives the package.json files at and above a folder, nearest first. */
export function manifestFinder(disk: Disk): (folder: string) => Manifest[] {
  return disk.finderOf(['package.json'], (path) => read(disk, path));
}

function read(disk: Disk, path: string): Manifest {
  const folder = dirname(path);
  const malformed = (cause: string): Manifest => ({ folder, path, fields: {}, problem: { path, cause } });
  const text = disk.textOf(path);
  if (text === undefined) return malformed('cannot be read');
  try {
    const fields: unknown = JSON.parse(text);
    return isRecord(fields) ? { folder, path, fields } : malformed('is not a JSON object');
  } catch (error) {
    return malformed(`is not valid JSON: ${(error as Error).message}`);
  }
}
