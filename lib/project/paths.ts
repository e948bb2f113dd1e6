import { relative, sep } from 'node:path';

export function toPosix(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** As reports show a path: relative to the working folder, with forward slashes. */
export function displayPath(path: string): string {
  return toPosix(relative('', path)) || '.';
}

/** A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  return !/^\.\.(?:[\\/]|$)|^\w:/.test(relative(folder, path));
}

export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

/** `@scope/name` of `@scope/name/file.js`. */
export function packageNameOf(specifier: string): string {
  return /^(?:@[^/]*\/)?[^/]*/.exec(specifier)?.[0] ?? specifier;
}
