import { groupBy } from '../../collections';
import type { SourceState } from '../../doctor/source';
import { agreeing, count } from '../../text/wording';
import type { Page } from '../page';
import { listPlaces, type Part, sayRemedy } from './part';

export function sourcePart(source: SourceState, isVerbose: boolean): Part {
  const { failing, unchecked } = source;
  const details = (page: Page): void => {
    for (const [remedy, places] of groupBy(failing, (place) => place.remedy)) {
      listPlaces(page, places, isVerbose);
      if (remedy) sayRemedy(page, remedy);
    }
    if (unchecked.length > 0) page.prose(`Could not check ${count(unchecked.length, 'file')}:`, { indent: 2 });
    listPlaces(page, unchecked, isVerbose, 4);
  };
  return {
    title: 'Source',
    state: failing.length > 0 ? 'fails' : unchecked.length > 0 ? 'unsure' : 'fine',
    summary: summaryOf(source),
    details: failing.length + unchecked.length > 0 ? details : undefined,
  };
}

function summaryOf({ files, wouldFix, heldBack, left, failing }: SourceState): string {
  const staying = heldBack + left;
  if (wouldFix + staying === 0) return `Nothing to change in ${count(files, 'file')}.`;
  const state =
    failing.length > 0
      ? `${count(failing.length, 'import')} ${agreeing(failing.length, 'fails', 'fail')}.`
      : `Found nothing that fails in ${count(files, 'file')}.`;
  const rest = staying > 0 ? ` and leave ${staying}` : '';
  const outcome = wouldFix > 0 ? `rewrite ${count(wouldFix, 'import')}${rest}` : `leave ${count(staying, 'import')}`;
  return `${state} A run would ${outcome}${staying > 0 ? agreeing(staying, ' as it is', ' as they are') : ''}.`;
}
