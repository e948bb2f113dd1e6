import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** What has been loaded, by path. The build saves each script's compiled code from here. */
export const bundles = new Map<string, { script: Script; module: { exports: unknown } }>();

/** Compiled code suits only the Node that made it. Any other finds no file, and compiles as usual. */
export const cachePathOf = (bundle: string): string =>
  `${bundle}.${process.version}-${process.platform}-${process.arch}.bin`;

/**
 * `require` for the package's own bundles, with the V8 code cache that the build left beside them. Compiling Babel
 * otherwise takes longer than parsing a file with it, and Node 20 has no compile cache of its own.
 */
export function loadBundle(path: string): unknown {
  const known = bundles.get(path);
  if (known) return known.module.exports;
  const cachedData = existsSync(cachePathOf(path)) ? readFileSync(cachePathOf(path)) : undefined;

  const source = `(function (module, exports, require, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  // It gets no file name, since that would carry the builder's folders into the cache.
  const script = new Script(source, { cachedData });
  const module = { exports: {} };
  bundles.set(path, { script, module });
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- bundles ask for Node's own modules by name
  const load = (id: string): unknown => (id.startsWith('./') ? loadBundle(join(dirname(path), id)) : require(id));
  (script.runInThisContext() as (...values: unknown[]) => void)(module, module.exports, load, dirname(path));
  return module.exports;
}
