import { memo } from '../../../lib/memo';
import type { Problem, Tool } from '../tools';
import { indented, type Part, placeLines, shortened, type Style } from './part';

const IN_THE_WAY = 'In the way of a migration:';
const MOST_NAMED = 8;

type Described = Problem & { text: string };

export function toolsPart(tools: Tool[], style: Style): Part {
  const title = 'Tools';
  const takers = takersAmong(tools, style);
  const problems = tools.flatMap((tool) => tool.problems.map((problem) => described(problem, tool)));
  if (problems.length === 0)
    return { title, state: 'fine', summary: takers[0] ?? 'No known tool reads the source.', details: [] };

  const failing = problems.filter(({ places }) => places.length > 0);
  const others = problems.filter(({ places }) => places.length === 0).sort((a, b) => b.findings - a.findings);
  const inTheWay = shortened(style.isVerbose ? others.map(({ text }) => text) : oneForEachRemedy(others), style);
  if (failing.length === 0) return { title, state: 'unsure', summary: IN_THE_WAY, details: [...inTheWay, ...takers] };
  return {
    title,
    state: 'fails',
    summary: 'The source has attributes that its tools reject or undo.',
    details: [
      ...failing.flatMap(({ text, places }) => [text, ...indented(placeLines(places, style))]),
      ...(inTheWay.length > 0 ? [IN_THE_WAY, ...indented(inTheWay)] : []),
      ...takers,
    ],
  };
}

function described(problem: Problem, { route, version, origin }: Tool): Described {
  const cause = version === '' ? problem.cause : problem.cause.replace(route, () => `${route} (${origin})`);
  return { ...problem, text: `${cause}: ${problem.remedy}.` };
}

/** A monorepo can have the same problem in dozens of packages. */
function oneForEachRemedy(problems: Described[]): string[] {
  const textsFor = memo<string, string[]>(() => []);
  for (const { remedy, text } of problems) textsFor(remedy).push(text);
  return [...new Set(problems.map(({ remedy }) => remedy))]
    .map(textsFor)
    .map(([first = '', ...alike]) => (alike.length > 0 ? `${first} (And ${alike.length} like it.)` : first));
}

/** One line, or none, for the tools that have no problem. Those that the project runs itself come first. */
function takersAmong(tools: Tool[], { isVerbose }: Style): string[] {
  const fine = tools.filter(({ problems }) => problems.length === 0);
  const stepsTo = ({ route }: Tool): number => route.split('→').length;
  const byName = new Map<string, Tool>();
  for (const tool of fine.toSorted((a, b) => stepsTo(a) - stepsTo(b))) {
    const name = isVerbose ? tool.route : `${tool.name} ${tool.version}`;
    if (!byName.has(name)) byName.set(name, tool);
  }
  const named = [...byName].slice(0, isVerbose ? Infinity : MOST_NAMED);
  const lists = [...new Set(named.map(([, { origin }]) => origin))].map(
    (origin) => `${named.flatMap(([name, tool]) => (tool.origin === origin ? name : [])).join(', ')} (${origin})`,
  );
  const more = byName.size > named.length ? ` and ${byName.size - named.length} more` : '';
  return fine.length > 0 ? [`${lists.join('; ')}${more} ${byName.size === 1 ? 'takes' : 'take'} attributes.`] : [];
}
