import type { Dependencies, FailingPackage } from '../../doctor/dependencies';
import { quoted } from '../../text/shell-words';
import { agreeing, count } from '../../text/wording';
import type { Page } from '../page';
import { listPlaces, type Part, sayRemedy } from './part';

export function dependenciesPart({ checked, gaps, failing, warned }: Dependencies, isVerbose: boolean): Part {
  const title = 'Dependencies';
  const total = count(checked, 'installed package');
  const listed = [...failing, ...warned];
  if (listed.length === 0) {
    const found = checked > 0 ? [`Found nothing that fails in ${total}.`] : [];
    return { title, state: gaps.length > 0 ? 'unsure' : 'fine', summary: [...found, ...gaps].join(' ') || 'None.' };
  }
  const details = (page: Page): void => {
    const printed = new Set<string>();
    for (const each of listed) {
      if (each !== listed[0]) page.gap();
      page.prose(`${each.name}@${each.version}, ${originOf(each)}`, { indent: 2 });
      listPlaces(page, each.places, isVerbose, 4);
      for (const remedy of each.remedies) sayRemedy(page, remedy, [], 4);
      if (each.commands.length > 0) sayPatch(page, each, printed);
    }
    for (const gap of gaps) page.prose(gap, { indent: 2 });
  };
  const sentences = [
    failing.length > 0
      ? `${failing.length} of ${total} ${agreeing(failing.length, 'fails', 'fail')}.`
      : `Found nothing that fails in ${total}.`,
    ...(warned.length > 0 ? [`The bundler warns about ${warned.length}.`] : []),
  ];
  const state = failing.length > 0 ? 'fails' : gaps.length > 0 ? 'unsure' : 'notable';
  return { title, state, summary: sentences.join(' '), details };
}

const isDirect = ({ name, alias = name, broughtBy }: FailingPackage): boolean => broughtBy === alias;

function originOf(failing: FailingPackage): string {
  const { alias, broughtBy, neededIn, isGlobal } = failing;
  if (broughtBy === undefined) return 'which no package.json asks for';
  const member = neededIn === '.' ? '' : ` of ${neededIn}`;
  if (!isDirect(failing)) return `brought by ${broughtBy}${member}`;
  return isGlobal ? 'installed outside any project' : `a direct dependency${member}${alias ? `, as ${alias}` : ''}`;
}

/** `printed` holds the commands that are on the screen already. pnpm and Yarn patch every copy of a version at once. */
function sayPatch(page: Page, failing: FailingPackage, printed: Set<string>): void {
  const { name, broughtBy, isGlobal, runIn, setup, commands } = failing;
  const [setupKey, patchKey] = [setup, commands].map((lines) => [runIn, ...lines].join('\n')) as [string, string];
  if (printed.has(patchKey)) return page.prose('The same patch covers this copy.', { indent: 4 });
  const steps = [...(printed.has(setupKey) ? [] : setup), ...commands];
  printed.add(setupKey).add(patchKey);
  const newer = broughtBy === undefined || isDirect(failing) ? name : `${name} or ${broughtBy}`;
  const fix = isGlobal ? 'fix it in place, until its next install' : 'patch it';
  const lines = runIn === '.' ? steps : [`cd ${quoted(runIn)}`, ...steps, 'cd -'];
  sayRemedy(page, `look for a newer version of ${newer} first. If none helps, ${fix}`, lines, 4);
}
