import { basename, dirname, join, relative } from 'node:path';
import { isRecord } from '../../../lib/project/manifest';
import { toPosix } from '../../../lib/project/paths';
import { filesIn, isFile } from '../disk';

export interface PackageFolder {
  folder: string;
  fields: Record<string, unknown>;
}

/** The conditions that Node sets, whichever way a package is loaded. */
export const NODE_CONDITIONS = ['node', 'node-addons', 'module-sync', 'default'];

const CONFIG_FILE = /^\.|\.conf(?:ig)?\.|^(?:gulp|grunt)file\./i;

/** The files at which Node enters a package: those that its `exports`, `main` and `bin` name. */
export function entriesOf(owner: PackageFolder): string[] {
  const { folder, fields } = owner;
  const offered = subpathsOf(fields).flatMap(([subpath, target]) =>
    targetsOf(target).flatMap((path) => (subpath.includes('*') ? matchesOf(owner, subpath, path) : join(folder, path))),
  );
  const commands = Object.values(isRecord(fields.bin) ? fields.bin : [fields.bin]).flatMap((path) =>
    typeof path === 'string' ? join(folder, path) : [],
  );
  return [...new Set([...offered, ...(hasExports(fields) ? [] : mainOf(owner)), ...commands])].filter(isFile);
}

/** Whether a specifier that does not end in `.json` can lead to JSON in this package. */
export function hidesJson(owner: PackageFolder): boolean {
  const { fields } = owner;
  if (!hasExports(fields)) return mainOf(owner).some((path) => path.endsWith('.json'));
  return subpathsOf(fields).some(
    ([subpath, target]) =>
      !/(?:\.json|^\.\/package)$/.test(subpath) && targetsOf(target).some((path) => path.endsWith('.json')),
  );
}

/** Whether others can import files that `entriesOf` does not give. */
export function isOpen({ fields }: PackageFolder): boolean {
  return !hasExports(fields) || subpathsOf(fields).some(([subpath]) => subpath.includes('*'));
}

export const hasExports = ({ exports }: PackageFolder['fields']): boolean => exports !== undefined && exports !== null;

function subpathsOf(fields: PackageFolder['fields']): [subpath: string, target: unknown][] {
  const { exports } = fields;
  if (!hasExports(fields)) return [];
  const isMap = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  return isMap ? Object.entries(exports) : [['.', exports]];
}

/** What `import` gets, and what `require` gets. */
function targetsOf(target: unknown): string[] {
  return [...new Set(['import', 'require'].flatMap((by) => targetUnder([by, ...NODE_CONDITIONS], target) ?? []))];
}

/** `null` is a target that shuts the subpath, and so ends the search. */
function targetUnder(conditions: string[], target: unknown): string | null | undefined {
  if (typeof target === 'string' || target === null) return target;
  const choices = isRecord(target)
    ? Object.entries(target).flatMap(([condition, choice]) => (conditions.includes(condition) ? [choice] : []))
    : Array.isArray(target)
      ? (target as unknown[])
      : [];
  return choices.map((choice) => targetUnder(conditions, choice)).find((found) => found !== undefined);
}

function mainOf({ folder, fields: { main } }: PackageFolder): string[] {
  const endings = ['', '.js', '.json', '/index.js', '/index.json'];
  const named = typeof main === 'string' && main !== '' ? endings.map((ending) => main + ending) : [];
  const found = [...named, 'index.js', 'index.json'].map((path) => join(folder, path)).find(isFile);
  return found === undefined ? [] : [found];
}

/**
 * A pattern over the package's root, such as `"./*": "./*"`, lays open its tests and build scripts without offering
 * them. Only the modules at the top count then, and only if the pattern completes their names.
 */
function matchesOf({ folder, fields }: PackageFolder, subpath: string, target: string): string[] {
  const [before = '', after = ''] = target.split('*');
  const isCatchAll = before === './';
  if (isCatchAll && subpath === target) return [];
  const shut = subpathsOf(fields).flatMap(([key, value]) => (value === null && key.length > subpath.length ? key : []));
  return filesIn(dirname(join(folder, `${before}_`))).filter((file) => {
    const middle = wildcardIn(`./${toPosix(relative(folder, file))}`, before, after);
    if (middle === undefined || CONFIG_FILE.test(basename(file)) || (isCatchAll && middle.includes('/'))) return false;
    const name = subpath.replace('*', () => middle);
    return !shut.some(
      (key) => key === name || (key.includes('*') && wildcardIn(name, ...key.split('*')) !== undefined),
    );
  });
}

function wildcardIn(text: string, ...[before = '', after = '']: string[]): string | undefined {
  const matches = text.length > before.length + after.length && text.startsWith(before) && text.endsWith(after);
  return matches ? text.slice(before.length, text.length - after.length) : undefined;
}
