/* eslint-disable @typescript-eslint/no-require-imports -- Node 20 lacks these two, and then `node:v8` is not needed */

/** Node has them from 22.8. */
const { enableCompileCache, getCompileCacheDir } = require('node:module') as {
  enableCompileCache?: () => void;
  getCompileCacheDir?: () => string | undefined;
};

// The entry and the command's bundle each have a copy of this module, so they share the mark through the global object.
const IS_COMMAND = Symbol.for('import-attributes-codemod.isCommand');

/** For the command alone. The cache and V8's flags belong to the whole process, which a library does not own. */
export function useCompileCache(): void {
  enableCompileCache?.();
  Reflect.set(globalThis, IS_COMMAND, true);
}

/**
 * After `useCompileCache`, loads a bundle with all its functions compiled. Node caches a module as it stands on loading,
 * when V8 has compiled only its top level, so each run would otherwise compile every function that it calls. That is a
 * quarter of the work of a check with findings.
 */
export function compiledEagerly<Exports>(load: () => Exports): Exports {
  if (!(IS_COMMAND in globalThis) || !getCompileCacheDir?.()) return load();
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  setFlagsFromString('--no-lazy');
  try {
    return load();
  } finally {
    setFlagsFromString('--lazy');
  }
}
