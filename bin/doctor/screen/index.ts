import { printable } from '../../terminal';
import type { Diagnosis } from '../diagnosis';
import { dependenciesPart } from './dependencies';
import { leftoversPart } from './leftovers';
import { indented, type Style } from './part';
import { sourcePart } from './source';
import { toolsPart } from './tools';

const TITLE_WIDTH = 14;
const COLOURS = { fails: 'red', unsure: 'yellow', fine: 'green' } as const;

/** The parts that fail come first, and one with nothing to say takes one line. */
export function screenOf(diagnosis: Diagnosis, style: Style): string {
  const parts = [
    sourcePart(diagnosis.source, style),
    toolsPart(diagnosis.tools, style),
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
