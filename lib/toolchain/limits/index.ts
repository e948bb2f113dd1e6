import type { Limit } from '../limit';
import { BUNDLE_LIMITS } from './bundles';
import { BUNDLER_LIMITS } from './bundlers';
import { CHECKER_LIMITS } from './checkers';
import { COMPILER_LIMITS } from './compilers';
import { PACKAGE_LIMITS } from './package';
import { TRANSPILER_LIMITS } from './transpilers';

/** By the headings of docs/hosts.md. Where several are in a fix's way, a short report names the first. */
export const LIMITS_BY_TOPIC: Readonly<Record<string, readonly Limit[]>> = {
  Compilers: COMPILER_LIMITS,
  Bundlers: BUNDLER_LIMITS,
  'Transpilers and test runners': TRANSPILER_LIMITS,
  Checkers: CHECKER_LIMITS,
  'What goes into a bundle': BUNDLE_LIMITS,
  'The package': PACKAGE_LIMITS,
};

export const LIMITS: readonly Limit[] = Object.values(LIMITS_BY_TOPIC).flat();
