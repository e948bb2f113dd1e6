import { groupBy } from '../../collections';
import type { Leftover } from '../../doctor/leftovers/leftover';
import { isMarkdown } from '../../project/paths';
import { asArgument } from '../../text/shell-words';
import { agreeing, count } from '../../text/wording';
import type { NextSteps } from '../next-steps';
import type { Page } from '../page';
import { listPlaces, MOST_LINES, type Part, sayRemedy } from './part';

export function leftoversPart(leftovers: Leftover[], isVerbose: boolean, next: NextSteps): Part {
  const title = 'Leftovers';
  if (leftovers.length === 0)
    return { title, state: 'fine', summary: 'Found none in scripts, documents or build output.' };
  const failing = leftovers.filter(({ fails }) => fails).length;
  const stale = leftovers.filter(({ isStale }) => isStale).length;
  const harmless = leftovers.length - failing - stale;

  const details = (page: Page): void => {
    /** A run takes any file that it is given by name. */
    const offerRun = (places: Leftover[], opening: string): void => {
      const paths = [...new Set(places.map(({ path }) => path))];
      if (paths.length === 0 || (paths.length > MOST_LINES && !isVerbose)) return;
      page.prose(opening, { indent: 2 });
      page.command(next.own(...paths.map(asArgument)), 4);
    };
    for (const [remedy, places] of groupBy(leftovers, (each) => each.remedy)) {
      listPlaces(page, places, isVerbose);
      if (remedy) sayRemedy(page, remedy, [...new Set(places.flatMap(({ command }) => command ?? []))]);
      offerRun(places.filter(isGenerated), 'Until then, run this each time that it is written anew:');
      offerRun(
        places.filter(({ path }) => isMarkdown(path)),
        'To rewrite the examples in Markdown:',
      );
    }
  };
  const sentences = [
    failing > 0 && `${count(failing, 'import')} ${agreeing(failing, 'fails', 'fail')} where a run does not rewrite.`,
    stale > 0 && `${count(stale, 'old import')} ${agreeing(stale, 'is', 'are')} left from the last build.`,
    harmless > 0 &&
      `${count(harmless, 'old import')} in documents or tests ${agreeing(harmless, 'does', 'do')} no harm.`,
  ];
  const state = failing > 0 ? 'fails' : stale > 0 ? 'unsure' : 'notable';
  return { title, state, summary: sentences.filter(Boolean).join(' '), details };
}

const isGenerated = ({ kind, fails, needsRebuild }: Leftover): boolean =>
  fails && !needsRebuild && (kind === 'build output' || kind === 'skipped file');
