import { groupBy } from '../../collections';
import type { Diagnosis } from '../../doctor';
import type { ToolProblem, ToolState } from '../../doctor/tools';
import { count, someOf } from '../../text/wording';
import type { Page } from '../page';
import { listPaths, listSome, type Part, sayRemedy } from './part';

const MOST_NAMED = 6;

export function toolsPart({ tools, leftovers, verdict }: Diagnosis, isVerbose: boolean): Part {
  const title = 'Tools';
  // Where the screen has a plan, the limits that it lifts are left to it.
  const showsPlan = verdict !== 'fails';
  const others = sentenceOnOthers(tools, new Set(leftovers.flatMap(({ builtBy = [] }) => builtBy)), isVerbose);
  const problems = tools.flatMap((tool) => tool.problems);
  if (problems.length === 0)
    return { title, state: 'fine', summary: others ?? 'Found no compiler, bundler or checker that reads the source.' };

  const failing = problems.filter(({ places }) => places.length > 0);
  const doubtful = problems.filter(({ doubtfulPlaces }) => doubtfulPlaces.length > 0);
  const holding = problems.filter((each) => !failing.includes(each) && !doubtful.includes(each));
  const listed = holding.filter(({ isInPlan }) => !(showsPlan && isInPlan)).sort((a, b) => b.findings - a.findings);
  const hasUnsupported = holding.length < problems.length;

  const details = (page: Page): void => {
    for (const problem of [...failing, ...doubtful]) sayUnsupported(page, problem, isVerbose);
    if (hasUnsupported && listed.length > 0) page.prose('In the way of a migration:', { indent: 2 });
    listSome(page, listed, isVerbose, 2, ({ cause, findings }) =>
      page.prose(`${cause} (${count(findings, 'import')})`, { indent: 2, label: '- ' }),
    );
    if (others) page.prose(others, { indent: 2 });
  };
  if (failing.length > 0) return { title, state: 'fails', summary: 'A tool rejects or undoes `with`.', details };
  if (hasUnsupported) return { title, state: 'unsure', summary: 'A tool may reject or undo `with`.', details };
  if (listed.length === holding.length)
    return { title, state: 'notable', summary: 'In the way of a migration:', details };
  const planned = 'The steps below lift what is in the way of a migration';
  return listed.length > 0
    ? { title, state: 'notable', summary: `${planned}, all but this:`, details }
    : { title, state: 'notable', summary: [`${planned}.`, others].filter(Boolean).join(' ') };
}

function sayUnsupported(page: Page, problem: ToolProblem, isVerbose: boolean): void {
  const { cause, remedy, commands, places, doubtfulPlaces } = problem;
  page.prose(cause, { indent: 2 });
  listPaths(page, [...places, ...doubtfulPlaces], isVerbose, 4);
  const condition = places.length > 0 ? '' : 'no command shows that it reads these lines. If it does, ';
  sayRemedy(page, condition + remedy, commands, 4);
}

/** A tool is named once: not here if any of its versions is in the way, and not as fine if its output fails. */
function sentenceOnOthers(tools: ToolState[], blamed: Set<string>, isVerbose: boolean): string | undefined {
  const others = [...groupBy(tools, ({ name }) => name)].filter(
    ([, copies]) => !copies.some((each) => each.isInTheWay),
  );
  const sentence = (some: typeof others, opening: string): string[] => {
    const names = some.map(([name, copies]) =>
      isVerbose
        ? copies.map(({ route, origin }) => `${route} (${origin})`).join(', ')
        : `${name} ${copies.map(({ version }) => version).join(' / ')}`,
    );
    return names.length > 0 ? [`${opening} ${someOf(names, isVerbose ? Infinity : MOST_NAMED)}.`] : [];
  };
  const builders = others.filter(([name]) => blamed.has(name));
  const fine = others.filter(([name]) => !blamed.has(name));
  const sentences = [...sentence(builders, 'See Leftovers for'), ...sentence(fine, 'No known limit applies to')];
  return sentences.join(' ') || undefined;
}
