import { migrateSource } from '../lib/engine/library';
import type { Transform } from '../lib/engine/transform';
import type { Finding, Settings } from '../lib/finding';
import { addJsonAttribute } from './add-json-attribute';
import { assertToWith } from './assert-to-with';
import { loaderPrefixes } from './loader-prefixes';
import { namedJsonImports } from './named-json-imports';
import { requireJson } from './require-json';

export type { Finding };

/**
 * In the order that they apply. Those that leave work for others come first.
 * @internal
 */
export const transforms: readonly Transform[] = [
  assertToWith,
  loaderPrefixes,
  requireJson,
  namedJsonImports,
  addJsonAttribute,
];

export interface MigrateOptions extends Settings {
  /** The source's path. It gives the format, and the place where project facts are looked up; it need not exist. */
  filename: string;
}

export interface MigrateResult {
  code: string;
  findings: Finding[];
}

/**
 * Migrates one source text, and writes nothing. Throws if the options are wrong, or if a script that may hold a finding
 * does not parse.
 */
export function migrate(source: string, options: MigrateOptions): MigrateResult {
  return migrateSource(source, options, transforms);
}
