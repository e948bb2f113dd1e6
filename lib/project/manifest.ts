import { dirname } from 'node:path';
import { isRecord, keysOf } from '../collections';
import { weakMemo } from '../memo';
import type { Disk } from './disk';

/** A config or lock file that cannot be used. */
export interface ConfigProblem {
  path: string;
  cause: string;
}

/** A package.json. */
export interface Manifest {
  folder: string;
  path: string;
  /** Empty if the file is malformed. */
  fields: Record<string, unknown>;
  problem?: ConfigProblem;
}

/** What every part of a project builds on. Each names the other parts that it needs, so that none imports the whole. */
export interface ProjectBase {
  disk: Disk;
  manifestsAbove(folder: string): Manifest[];
  manifestOf(folder: string): Manifest;
  unparsed: ConfigProblem[];
}

const DEPENDENCY_FIELDS = ['devDependencies', 'dependencies', 'optionalDependencies', 'peerDependencies'] as const;

/** The map that some keys lead to in parsed JSON or YAML. Empty if there is none. */
export function mapAt(value: unknown, ...keys: string[]): Record<string, unknown> {
  const found = keys.reduce((map, key) => (isRecord(map) ? map[key] : undefined), value);
  return isRecord(found) ? found : {};
}

/** A string in one of a manifest's maps, such as `scripts` or `engines`. */
export function entryOf({ fields }: Manifest, map: string, key: string): string | undefined {
  const entries = fields[map];
  return isRecord(entries) && typeof entries[key] === 'string' ? entries[key] : undefined;
}

export const declaredNames = weakMemo(
  ({ fields }: Manifest): ReadonlySet<string> => new Set(keysOf(...DEPENDENCY_FIELDS.map((field) => fields[field]))),
);

/** The field that lists a dependency. */
export function fieldDeclaring(manifest: Manifest, name: string): (typeof DEPENDENCY_FIELDS)[number] | undefined {
  return DEPENDENCY_FIELDS.find((field) => entryOf(manifest, field, name) !== undefined);
}

export function declaredRange(manifest: Manifest, name: string): string | undefined {
  const field = fieldDeclaring(manifest, name);
  return field && entryOf(manifest, field, name);
}

export function readManifest(disk: Disk, path: string): Manifest {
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
