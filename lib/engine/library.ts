import { resolve } from 'node:path';
import type { Finding, Settings } from '../finding';
import { formatOf } from '../formats';
import { Project } from '../project/project';
import { SourceError } from '../source-error';
import { Lines } from '../text/lines';
import { migrateFile } from './bundles';
import { publicFinding } from './findings';
import { selectTransforms, type Transform } from './transform';

/** Migrates a string, for `migrate()` and for jscodeshift. Errors name the file and the place. */
export function migrateSource(
  source: string,
  options: Settings & { filename: string },
  transforms: readonly Transform[],
  project = new Project(),
): { code: string; findings: Finding[] } {
  checkArguments(source, options);
  const { filename, unsafe = false, assumeEsm = false } = options;
  const selected = selectTransforms(transforms, options);
  const format = formatOf(filename, source);
  if (!format) return { code: source, findings: [] };
  try {
    const file = project.file(resolve(filename));
    const { code, findings } = migrateFile(source, { format, file, transforms: selected, unsafe, assumeEsm });
    return { code, findings: findings.map(publicFinding) };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const place = error.offset === undefined ? [] : Object.values(new Lines(source).position(error.offset));
    throw new SyntaxError(`${[filename, ...place].join(':')}: ${error.message}`);
  }
}

function checkArguments(source: unknown, options: Partial<Settings & { filename: string }> | undefined): void {
  if (typeof source !== 'string') throw new TypeError('the source must be a string');
  if (typeof options?.filename !== 'string' || options.filename === '')
    throw new TypeError('`filename` must be a path');
  for (const key of ['only', 'skip'] as const) {
    if (options[key] !== undefined && !Array.isArray(options[key]))
      throw new TypeError(`\`${key}\` must be an array of names`);
  }
  for (const key of ['unsafe', 'assumeEsm'] as const) {
    if (options[key] !== undefined && typeof options[key] !== 'boolean')
      throw new TypeError(`\`${key}\` must be true or false`);
  }
}
