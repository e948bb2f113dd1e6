import type { Package } from '../package';

/** A package of the project that declares a dependency. */
export interface Declarer {
  /** From the lock file's folder, with forward slashes. Empty for that folder itself. */
  relativePath: string;
  name: string | undefined;
}

/** Gives the package that a lock file holds for a declared dependency. */
export type Lock = (importer: Declarer, name: string, range: string) => Package | undefined;
