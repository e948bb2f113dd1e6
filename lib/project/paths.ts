import { dirname, relative, sep } from 'node:path';

export function toPosix(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** From a folder, with forward slashes. Empty for the folder itself. */
export function relativePath(folder: string, path: string): string {
  return toPosix(isBelow(folder, path) ? path.slice(folder.length + 1) : relative(folder, path));
}

/** As reports show a path: relative to the working folder, with forward slashes. */
export function displayPath(path: string): string {
  return relativePath(process.cwd(), path) || '.';
}

/** For absolute, normalised paths, which it only compares. */
export function isBelow(folder: string, path: string): boolean {
  return path.startsWith(folder) && path[folder.length] === sep;
}

/** A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  return !/^\.\.(?:[\\/]|$)|^\w:/.test(relative(folder, path));
}

/** The innermost folder that holds all the files. Nothing if there are none. */
export function commonFolderOf(files: readonly string[]): string | undefined {
  let common: string | undefined;
  for (const path of files) {
    common ??= dirname(path);
    while (!isInside(common, path) && dirname(common) !== common) common = dirname(common);
  }
  return common;
}

export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

export const isJavaScript = (path: string): boolean => /\.[cm]?js$/.test(path);

export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);

export const isDeclaration = (path: string): boolean => /\.d\.(?:\w+\.)?[cm]?ts$/.test(path);

export const isMarkdown = (path: string): boolean => /\.(?:md|markdown)$/i.test(path);

/** To a tsconfig, a component's script belongs where a TypeScript file beside it would. */
export const pathForTsconfig = (path: string): string => (/\.(?:vue|svelte|astro)$/.test(path) ? `${path}.ts` : path);

/** A file that other modules can import, and that has imports itself. */
export const isModule = (path: string): boolean => /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx)$/.test(path);

/** Loaders and a query are no part of the file's path. */
export const withoutLoaders = (specifier: string): string => specifier.replace(/^.*!|\?.*/g, '');

/** `@scope/name` of `@scope/name/file.js`. */
export function packageNameOf(specifier: string): string {
  return /^(?:@[^/]*\/)?[^/]*/.exec(specifier)?.[0] ?? specifier;
}
