import { count } from '../../wording';
import type { Dependencies, FailingPackage } from '../dependencies';
import { quoted } from '../shell';
import { fail, indented, type Part, placeLines, type Style } from './part';

export function dependenciesPart({ checked, gaps, failing }: Dependencies, style: Style): Part {
  const total = count(checked, 'installed package');
  const [firstGap, ...otherGaps] = gaps;
  const title = 'Dependencies';
  if (firstGap && failing.length === 0) return { title, state: 'unsure', summary: firstGap, details: otherGaps };
  if (checked === 0) return { title, state: 'fine', summary: 'None.', details: [] };
  const said = new Set<string>();
  const blocks = failing.map((each) => packageLines(each, said, style));
  return {
    title,
    state: failing.length > 0 ? 'fails' : 'fine',
    summary: failing.length > 0 ? `${failing.length} of ${total} ${fail(failing.length)}.` : `None of ${total} fails.`,
    details: [...blocks.flatMap((block, index) => (index > 0 ? ['', ...block] : block)), ...gaps],
  };
}

/** `said` holds the commands that are on the screen already. pnpm and Yarn patch every copy of a version at once. */
function packageLines(failing: FailingPackage, said: Set<string>, style: Style): string[] {
  const { name, version, broughtBy, neededIn, places, runIn, setup, commands } = failing;
  const isNew = (lines: string[]): boolean => said.size < said.add([runIn, ...lines].join('\n')).size;
  const steps = [...(isNew(setup) ? setup : []), ...commands];
  const route =
    broughtBy === undefined
      ? 'which no package.json asks for'
      : `${broughtBy === name ? 'a direct dependency' : `brought by ${broughtBy}`}${neededIn === '.' ? '' : ` of ${neededIn}`}`;
  const newer = broughtBy === undefined || broughtBy === name ? name : `${name} or ${broughtBy}`;
  const patch = isNew(commands)
    ? [
        `Look for a newer version of ${newer} first. If none helps, patch it:`,
        ...indented(runIn === '.' ? steps : [`cd ${quoted(runIn)}`, ...steps, 'cd -']),
      ]
    : ['The same patch covers this copy.'];
  return [`${name}@${version}, ${route}`, ...indented([...placeLines(places, style), ...patch])];
}
