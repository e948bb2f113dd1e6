import { levenshtein } from '../libraries';
import { OPTIONS } from './options';

const FIXES_BY_DEFAULT = 'A run fixes files by default, so leave it out.';

/** What other tools call the same thing. */
const SYNONYMS = new Map([
  ['exclude', 'ignore'],
  ['ignore-pattern', 'ignore'],
  ['force', 'unsafe'],
  ['unsafe-fixes', 'unsafe'],
  ['json', 'reporter json'],
  ['transform', 'only'],
  ['list-different', 'check'],
  ['print', 'diff'],
  ['cached', 'staged'],
  ['n', 'check'],
  ['v', 'version'],
]);

/** The name that a misspelt one was most likely meant to be. */
export function closestTo(written: string, names: readonly string[]): string | undefined {
  const { closest, distance } = levenshtein();
  const nearest = closest(written, names);
  if (distance(written, nearest) <= (written.length > 3 ? 2 : 1)) return nearest;
  return written.length > 2 ? names.find((name) => name.startsWith(written)) : undefined;
}

/** A sentence for a flag that does not exist. */
export function hintForFlag(name: string): string {
  if (/^(?:fix|write|apply|w)$/.test(name)) return FIXES_BY_DEFAULT;
  const meant = SYNONYMS.get(name) ?? closestTo(name, [...OPTIONS.keys(), 'dry-run', 'no-gitignore']);
  return meant === undefined ? 'See --help.' : `Did you mean --${meant}?`;
}

/** A sentence for a path that does not exist, if it looks like a subcommand. */
export function hintForPath(path: string): string | undefined {
  if (/^(?:fix|run|migrate)$/.test(path)) return FIXES_BY_DEFAULT;
  return OPTIONS.has(path) || path === 'dry-run' ? `Did you mean --${path}?` : undefined;
}
