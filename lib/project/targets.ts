// What a fix has to know of the file that a specifier loads, and how a standard import spells it.
import { basename, dirname } from 'node:path';
import { isDeclaration, isRelative, isTypeScript, relativePath } from './paths';
import { type Resolution, RESOLUTIONS, type Resolver } from './resolve';

/** A file that a specifier leads to, or is taken to lead to. */
export interface Target {
  /** Missing if nothing was found, as with a bundler's alias or a package that is not installed. */
  path?: string;
  /** The specifier that gives `import` this file. Missing if there is none. */
  specifier?: string;
  /** The conditions of `exports` or `imports` under which it leads to something other than JSON. */
  scriptUnder?: string[];
}

/** The file that a specifier stands in. */
export interface Importer {
  project: { resolver: Resolver };
  path: string;
  folder: string;
  resolve(specifier: string, how: Resolution): string | undefined;
}

/** Nothing unless the specifier leads to JSON or, where it leads nowhere, ends in `.json`. */
export function jsonTargetOf(importer: Importer, written: string, by: 'import' | 'require'): Target | undefined {
  // `require` takes a path, and `import` a URL.
  const asUrl = (path: string): string => (by === 'require' ? path.replace(/(?!^)[#?%]/g, encodeURIComponent) : path);
  const exact = by === 'import' ? importer.resolve(decoded(written), RESOLUTIONS.import) : undefined;
  const mayBeSource = !exact && isTypeScript(importer.path) && !written.endsWith('.json');
  const source = mayBeSource ? importer.resolve(written, RESOLUTIONS.typescript) : undefined;
  if (source !== undefined && !source.endsWith('.json') && isRelative(written)) return undefined;

  const how = by === 'import' ? RESOLUTIONS.bundler : RESOLUTIONS.require;
  const path = exact ?? importer.resolve(written, how);
  // `x.json.d.ts` only gives the types of a file that a build makes.
  if (path === undefined || isDeclaration(path))
    return written.endsWith('.json') ? { specifier: asUrl(written) } : undefined;
  if (!path.endsWith('.json')) return undefined;

  const leadsToScript = (condition: string): boolean =>
    importer.resolve(written, { ...how, conditions: [condition, by] })?.endsWith('.json') === false;
  const scriptUnder = importer.project.resolver.otherConditions(written, importer.folder, how).filter(leadsToScript);
  const specifier = exact ? written : fullSpecifierOf(importer, written, path, '.json');
  return { path, specifier: specifier && (exact ? specifier : asUrl(specifier)), scriptUnder };
}

/** For a file that a loader reads. `extension` is what that loader would add. */
export function assetTargetOf(importer: Importer, written: string, extension: '.css' | ''): Target {
  const path = importer.resolve(written, extension === '.css' ? RESOLUTIONS.css : RESOLUTIONS.import);
  if (path !== undefined) return { path, specifier: fullSpecifierOf(importer, written, path, extension) };
  return /\.\w+$/.test(written) ? { specifier: written } : {};
}

/** The author's own specifier if it works, or else the least that must be added to it. */
function fullSpecifierOf(importer: Importer, written: string, path: string, extension: string): string | undefined {
  const folder = written.replace(/\/$/, '');
  const candidates = [
    written,
    written + extension,
    `${folder}/${basename(path)}`,
    `${folder}/${basename(dirname(path))}/${basename(path)}`,
  ];
  const found = candidates.find((candidate) => importer.resolve(candidate, RESOLUTIONS.import) === path);
  if (found !== undefined || !isRelative(written)) return found;
  const relative = relativePath(importer.folder, path);
  return isRelative(relative) ? relative : `./${relative}`;
}

export function decoded(specifier: string): string {
  try {
    return decodeURIComponent(specifier);
  } catch {
    return specifier;
  }
}
