// In `npm run NAME --skip=x`, npm keeps the flag for itself, and only sets the variable `npm_config_skip`.
import { existsSync } from 'node:fs';
import { camelCased } from '../text/wording';
import { UsageError } from '../usage-error';
import { type Flags, OPTIONS } from './options';

/** The names that a package manager has too, with the values that are its own settings. */
const MANAGER_SETTINGS: Record<string, RegExp> = {
  'dry-run': /^(?:false)?$/,
  diff: /^(?!true$)/,
  only: /^(?:prod|production|dev|development|null)?$/,
  reporter: /^(?:default|append-only|ndjson|silent)?$/,
  verbose: /^/,
  version: /^/,
  help: /^/,
};

/** Makes a run that has lost a flag write nothing. No value is taken from there, since an .npmrc can set any name. */
export function withFlagsKeptByNpm(flags: Flags): Flags {
  const kept = [...OPTIONS.keys(), 'dry-run'].flatMap((name) => {
    const key = camelCased(name);
    const value = process.env[`npm_config_${name.replace('-', '_')}`] ?? process.env[`npm_config_${key.toLowerCase()}`];
    const isGivenToo = value === 'true' && Reflect.get(flags, key) === true;
    if (value === undefined || isGivenToo || MANAGER_SETTINGS[name]?.test(value)) return [];
    return /^(?:false)?$/.test(value) ? `--no-${name}` : `--${name}`;
  });
  if (kept.length === 0) return flags;
  // Of `--skip NAME`, npm passes the name on, which is then taken for a path.
  if (!flags.paths.every(existsSync)) throw new UsageError(keptByNpmNotice(kept));

  const mode = kept.includes('--staged') && flags.stdinFilename === undefined && !flags.doctor ? 'staged' : 'check';
  return { ...flags, [mode]: true, verify: undefined, format: undefined, keptByNpm: kept };
}

export function keptByNpmNotice(kept: string[]): string {
  const script = process.env.npm_lifecycle_event ?? 'NAME';
  return `npm kept ${kept.join(', ')} for itself, so nothing was written. Put \`--\` before the flags: \`npm run ${script} -- FLAGS\`.`;
}
