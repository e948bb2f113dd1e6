import { type Paint, printable } from '../terminal';
import type { Dependencies, FailingPackage } from './dependencies';
import type { Diagnosis } from './diagnosis';
import type { Leftover } from './leftovers';
import type { Place } from './place';
import { ownCommand, quoted } from './shell';
import type { SourceState } from './source';

export interface Style {
  paint: Paint;
  isVerbose: boolean;
  /** Fixes the source. */
  runCommand: string;
}

interface Part {
  title: string;
  state: 'fails' | 'unsure' | 'fine';
  summary: string;
  details: string[];
}

const MOST_PLACES = 5;
const TITLE_WIDTH = 14;
const COLOURS = { fails: 'red', unsure: 'yellow', fine: 'green' } as const;

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
const fail = (number: number): string => (number === 1 ? 'fails' : 'fail');
const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

/** The parts that fail come first, and one with nothing to say takes one line. */
export function screenOf(diagnosis: Diagnosis, style: Style): string {
  const parts = [
    sourcePart(diagnosis.source, style),
    dependenciesPart(diagnosis.dependencies, style),
    leftoversPart(diagnosis.leftovers, style),
  ];
  const failing = parts.filter(({ state }) => state === 'fails');
  const lines = [...failing, ...parts.filter((part) => !failing.includes(part))].flatMap((part) => [
    style.paint(COLOURS[part.state], part.title.padEnd(TITLE_WIDTH)) + printable(part.summary),
    ...(part.details.length > 0 ? [...indented(part.details).map((line) => printable(line)), ''] : []),
  ]);
  const closing = {
    fails: `Fails on Node 22: see ${new Intl.ListFormat('en-GB').format(failing.map(({ title }) => title))}.`,
    incomplete: 'Nothing was seen to fail, but not everything could be looked at.',
    healthy: 'No import fails on Node 22.',
  };
  return `${lines.join('\n').trimEnd()}\n\n${closing[diagnosis.verdict]}\n`;
}

function placeLines(places: Place[], { isVerbose }: Style): string[] {
  const shown = isVerbose || places.length <= MOST_PLACES + 1 ? places : places.slice(0, MOST_PLACES);
  const lines = shown.map(({ path, line, message }) => `${path}:${line}  ${message}`);
  return shown === places ? lines : [...lines, `and ${places.length - shown.length} more, which --verbose lists`];
}

function sourcePart({ files, wouldFix, heldBack, left, failing, unchecked }: SourceState, style: Style): Part {
  const { runCommand } = style;
  const outcome =
    wouldFix + heldBack + left === 0
      ? 'Nothing to change.'
      : `A run would fix ${wouldFix}, hold back ${heldBack} and leave ${left}.`;
  const unsafe = failing.some(({ fix }) => fix === 'unsafe') && !runCommand.includes(' --unsafe');
  return {
    title: 'Source',
    state: failing.length > 0 ? 'fails' : unchecked.length > 0 ? 'unsure' : 'fine',
    summary: `${failing.length > 0 ? `${count(failing.length, 'import')} ${fail(failing.length)} in ` : ''}${count(files, 'file')}. ${outcome}`,
    details: [
      ...placeLines(failing, style),
      ...(wouldFix > 0 ? ['To fix what is safe:', `  ${runCommand}`] : []),
      ...(unsafe ? ['To see the fixes that are held back:', `  ${runCommand} --unsafe --diff`] : []),
      ...(unchecked.length > 0 ? [`Could not check ${count(unchecked.length, 'file')}:`] : []),
      ...indented(placeLines(unchecked, style)),
    ],
  };
}

function dependenciesPart({ checked, gaps, failing }: Dependencies, style: Style): Part {
  const total = count(checked, 'installed package');
  const [firstGap, ...otherGaps] = gaps;
  const title = 'Dependencies';
  if (checked === 0)
    return { title, state: firstGap ? 'unsure' : 'fine', summary: firstGap ?? 'None.', details: otherGaps };
  const said = new Set<string>();
  const blocks = failing.map((each) => packageLines(each, said, style));
  return {
    title,
    state: failing.length > 0 ? 'fails' : firstGap ? 'unsure' : 'fine',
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

function leftoversPart(leftovers: Leftover[], style: Style): Part {
  const built = leftovers.filter(({ kind }) => kind === 'build output');
  const failing = leftovers.filter(({ fails }) => fails);
  const written = failing.filter((each) => !built.includes(each));
  const harmless = leftovers.filter(({ fails }) => !fails);
  const markdown = new Set(harmless.map(({ path }) => path).filter((path) => /\.(?:md|markdown)$/i.test(path)));
  const sentences = [
    failing.length > 0 && `${failing.length} ${fail(failing.length)} where no transform may write.`,
    harmless.length > 0 && `${harmless.length} in documents or tests, where nothing fails.`,
  ];
  const group = (places: Place[], ...advice: string[]): string[] =>
    places.length > 0 ? [...placeLines(places, style), ...advice] : [];
  const forMarkdown =
    markdown.size > 0 && markdown.size <= MOST_PLACES
      ? [
          'Markdown examples are rewritten when their files are named:',
          `  ${[ownCommand(), ...[...markdown].map(quoted)].join(' ')}`,
        ]
      : [];
  return {
    title: 'Leftovers',
    state: failing.length > 0 ? 'fails' : harmless.length > 0 ? 'unsure' : 'fine',
    summary: sentences.filter(Boolean).join(' ') || 'None.',
    details: [
      ...group(written, 'Change `assert` to `with` there by hand.'),
      ...group(
        built,
        'That is build output. Fix the source and build again; if it stays, the build tool drops or respells attributes.',
      ),
      ...group(harmless, ...forMarkdown),
    ],
  };
}
