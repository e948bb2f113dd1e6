/* eslint-disable @typescript-eslint/no-require-imports -- Node 20 has neither use for `node:v8` here, nor these two */

/** Node has them from 22.8. */
export const { enableCompileCache, getCompileCacheDir } = require('node:module') as {
  enableCompileCache?: () => void;
  getCompileCacheDir?: () => string | undefined;
};

/**
 * Loads a bundle with all its functions compiled. Node caches a module as it stands on loading, when V8 has compiled
 * only its top level, so each run would otherwise compile every function that it calls.
 */
export function compiledWhole<Exports>(load: () => Exports): Exports {
  if (!getCompileCacheDir?.()) return load();
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  setFlagsFromString('--no-lazy');
  try {
    return load();
  } finally {
    setFlagsFromString('--lazy');
  }
}
