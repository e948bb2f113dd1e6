import { resolve } from 'node:path';
import { groupBy } from '../../collections';
import type { Place } from '../../doctor/scope';
import { toPosix } from '../../project/paths';
import { capitalised, shortened } from '../../text/wording';
import type { Page } from '../page';

/** One of the four parts of the screen. */
export interface Part {
  title: string;
  /** `unsure` makes the verdict incomplete, whereas `notable` is only worth reading. */
  state: 'fails' | 'unsure' | 'notable' | 'fine';
  summary: string;
  /** Writes what goes below the summary. */
  details?(page: Page): void;
}

export const MOST_LINES = 5;

/** Each cause once, above its places. */
export function listPlaces(page: Page, places: Place[], isVerbose: boolean, indent = 2): void {
  for (const [message, group] of groupBy(places, (place) => place.message)) {
    page.prose(message, { indent });
    listPaths(page, group, isVerbose, indent + 2);
  }
}

export function listPaths(page: Page, places: Place[], isVerbose: boolean, indent: number): void {
  listSome(page, places, isVerbose, indent, ({ path, line }) => page.line(`${shortPathOf(path)}:${line}`, { indent }));
}

/** Without --verbose, a list is kept short enough for one screen. */
export function listSome<Item>(
  page: Page,
  items: Item[],
  isVerbose: boolean,
  indent: number,
  write: (item: Item) => void,
): void {
  const shown = isVerbose ? items : shortened(items, MOST_LINES);
  for (const item of shown) write(item);
  if (shown !== items) page.line(`and ${items.length - shown.length} more, which --verbose lists`, { indent });
}

/** A remedy as a sentence, and the commands that carry it out. */
export function sayRemedy(page: Page, remedy: string, commands: string[] = [], indent = 2): void {
  page.prose(`${capitalised(remedy)}${commands.length > 0 ? ':' : '.'}`, { indent });
  for (const command of commands) page.line(command, { indent: indent + 2 });
}

/** A global install or a cache lies far from the working folder. */
const shortPathOf = (path: string): string => (path.startsWith('../../../') ? toPosix(resolve(path)) : path);
