import { dirname, resolve } from 'node:path';
import type { Disk } from './disk';
import { readJsonc } from './jsonc';
import { isRecord } from './manifest';
import { isRelative } from './paths';

/** Gives the files that the `imports` of a deno.json send a specifier to. */
export function importMapOf(disk: Disk, path: string): (specifier: string) => string[] {
  const read = (file: string): Record<string, unknown> => {
    const json = readJsonc(disk, file);
    return 'fields' in json ? json.fields : {};
  };
  const { importMap } = read(path);
  const mapPath = typeof importMap === 'string' ? resolve(dirname(path), importMap) : path;
  const { imports } = read(mapPath);
  const longestFirst = Object.entries(isRecord(imports) ? imports : {}).sort(([a], [b]) => b.length - a.length);
  return (specifier) => {
    const [key = '', target] =
      longestFirst.find(([each]) => (each.endsWith('/') ? specifier.startsWith(each) : specifier === each)) ?? [];
    const isLocal = typeof target === 'string' && isRelative(target);
    return isLocal ? [resolve(dirname(mapPath), target + specifier.slice(key.length))] : [];
  };
}
