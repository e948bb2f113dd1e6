// The doctor's report for people: four parts, those that fail first, and then the next step.
import { groupBy } from '../collections';
import type {
  Dependencies,
  Diagnosis,
  FailingPackage,
  Leftover,
  Place,
  SourceState,
  ToolState,
} from '../doctor/diagnosis';
import type { Request } from '../doctor/scope';
import { isFreedByPlan, planFor } from '../engine/plan';
import { isMarkdown } from '../project/paths';
import { asArgument, commandLine, quoted } from '../text/shell-words';
import { agreeing, capitalised, count, shortened, someOf } from '../text/wording';
import type { NextSteps } from './next-steps';
import { Page, userShell } from './page';
import { listSteps } from './pretty-plan';
import type { Report } from './report';
import { STDOUT } from './terminal';

/** A sentence, and the places or commands that go below it. */
type Entry = { text: string; indent?: number; places?: Place[]; commands?: string[] };
type Part = { title: string; fails: boolean; summary: string; entries: Entry[] };

const MOST_PLACES = 5;
const WHERE = { node: 'on Node 22', build: 'in the build', test: 'in the tests', lint: 'in the lint' };

export function screenOf(diagnosis: Diagnosis, request: Request, report: Report, next: NextSteps): string {
  const { verdict, source, tools, dependencies, leftovers } = diagnosis;
  const page = new Page(STDOUT);
  const all = [
    sourcePart(source),
    toolsPart(tools, verdict !== 'fails'),
    dependenciesPart(dependencies),
    leftoversPart(leftovers, next),
  ];
  const parts = all.filter(({ title }) => !request.isOnlyGlobal || title === 'Dependencies');
  const failing = parts.filter(({ fails }) => fails);
  for (const { title, fails, summary, entries } of new Set([...failing, ...parts])) {
    page.prose(summary, { label: title.padEnd(14), colour: fails ? 'red' : entries.length > 0 ? 'yellow' : 'green' });
    for (const { text, indent = 2, places = [], commands = [] } of entries) {
      page.prose(text, { indent });
      const shown = report.isVerbose ? places : shortened(places, MOST_PLACES);
      const more = shown === places ? [] : [`and ${places.length - shown.length} more, which --verbose lists`];
      for (const line of [...shown.map(({ path, line }) => `${path}:${line}`), ...more, ...commands])
        page.line(line, { indent: indent + 2 });
    }
    if (entries.length > 0) page.gap();
  }
  for (const notice of report.notices) page.prose(notice);

  page.gap();
  const list = new Intl.ListFormat('en-GB');
  const where = list.format(diagnosis.fails.map((stage) => WHERE[stage]));
  if (verdict === 'fails') page.prose(`Fails ${where}: see ${list.format(failing.map(({ title }) => title))}.`);
  else
    page.prose(
      verdict === 'healthy'
        ? 'Found no import that fails on Node 22.'
        : 'Nothing is shown to fail, but not everything could be judged.',
    );

  // While something fails, the imports that work can wait. One that works in the source may fail in its output, though.
  const isWanted = ({ severity }: { severity: string }): boolean =>
    verdict !== 'fails' || severity === 'error' || leftovers.some(({ kind }) => kind === 'build output');
  const findings = report.findings().filter(isWanted);
  const steps = planFor(
    request.project,
    findings.filter((each) => !each.isFixable && isFreedByPlan(each)),
  );
  page.gap();
  if (steps.length > 0) {
    page.prose('To free the imports that are held back:');
    listSteps(page, steps, report.isVerbose);
  }
  if (steps.length > 0 || findings.some(({ isFixable }) => isFixable)) {
    page.prose(steps.length > 0 ? 'Then rewrite the source:' : 'To rewrite the source:');
    page.command(next.fix());
  }
  return page.toString();
}

const causesOf = (places: Place[], indent?: number): Entry[] =>
  [...groupBy(places, ({ message }) => message)].map(([text, places]) => ({ text, indent, places }));

const remedyOf = (remedy: string | undefined, commands: string[] = [], indent?: number): Entry[] =>
  remedy ? [{ text: `${capitalised(remedy)}${commands.length > 0 ? ':' : '.'}`, indent, commands }] : [];

const importsFail = (number: number): string => `${count(number, 'import')} ${agreeing(number, 'fails', 'fail')}`;

function sourcePart({ files, wouldFix, heldBack, left, failing, unchecked }: SourceState): Part {
  const state =
    failing.length > 0 ? `${importsFail(failing.length)}.` : `Found nothing that fails in ${count(files, 'file')}.`;
  const outcome =
    wouldFix + heldBack + left > 0
      ? ` A run would rewrite ${count(wouldFix, 'import')} and leave ${heldBack + left}.`
      : '';
  const entries = [...groupBy(failing, ({ remedy }) => remedy)].flatMap(([remedy, places]) => [
    ...causesOf(places),
    ...remedyOf(remedy),
  ]);
  if (unchecked.length > 0)
    entries.push({ text: `Could not check ${count(unchecked.length, 'file')}:` }, ...causesOf(unchecked, 4));
  return { title: 'Source', fails: failing.length > 0, summary: state + outcome, entries };
}

/** Where the screen ends with the plan, the problems that it lifts are left to it. */
function toolsPart(tools: ToolState[], showsPlan: boolean): Part {
  const problems = tools.flatMap((tool) => tool.problems);
  const entries = problems.flatMap(
    ({ cause, remedy, commands, findings, isInPlan, places, doubtfulPlaces }): Entry[] => {
      if (places.length + doubtfulPlaces.length === 0)
        return showsPlan && isInPlan ? [] : [{ text: `${cause} (${count(findings, 'import')})` }];
      const condition = places.length > 0 ? '' : 'no command shows that it reads these lines. If it does, ';
      return [{ text: cause, places: [...places, ...doubtfulPlaces] }, ...remedyOf(condition + remedy, commands, 4)];
    },
  );
  const fails = problems.some(({ places }) => places.length > 0);
  const names = tools.map(({ name, version }) => `${name} ${version}`);
  const fine =
    names.length > 0 ? `Found no problem with ${someOf(names, 6)}.` : 'Found no compiler, bundler or checker.';
  const summary = fails
    ? 'A tool rejects or drops `with`.'
    : problems.length > 0
      ? 'A tool is in the way of `with`.'
      : fine;
  return { title: 'Tools', fails, summary, entries };
}

function dependenciesPart({ checked, gaps, gapCommands, failing, warned }: Dependencies): Part {
  // The setup is needed once, and pnpm and Yarn patch every copy of a version at once.
  const printed = new Set<string>();
  const unlessPrinted = (runIn: string, lines: string[]): string[] => {
    const key = [runIn, ...lines].join('\n');
    return printed.has(key) ? [] : (printed.add(key), lines);
  };
  const entries = [...failing, ...warned].flatMap((each) => {
    const { name, version, places, remedies, runIn, isGlobal } = each;
    const steps = [...unlessPrinted(runIn, each.setup), ...unlessPrinted(runIn, each.commands)];
    const patch = `look for a newer version first. If none helps, ${isGlobal ? 'fix it until its next install' : 'patch it'}`;
    return [
      { text: `${name}@${version}, ${originOf(each)}` },
      ...causesOf(places, 4),
      ...remedies.flatMap((remedy) => remedyOf(remedy, [], 4)),
      ...(steps.length > 0
        ? remedyOf(patch, runIn === '.' ? steps : [`cd ${quoted(runIn)}`, ...steps, 'cd -'], 4)
        : []),
    ];
  });
  entries.push(
    ...gaps.map((text) => ({ text })),
    ...(gapCommands.length > 0 ? remedyOf('to let the doctor look', gapCommands) : []),
  );
  const total = count(checked, 'installed package');
  const state =
    failing.length > 0
      ? `${failing.length} of ${total} ${agreeing(failing.length, 'fails', 'fail')}.`
      : `Found nothing that fails in ${total}.`;
  const warning = warned.length > 0 ? ` The bundler warns about ${warned.length}.` : '';
  return { title: 'Dependencies', fails: failing.length > 0, summary: state + warning, entries };
}

function originOf({ name, alias, broughtBy, neededIn, isGlobal }: FailingPackage): string {
  const member = neededIn === '.' ? '' : ` of ${neededIn}`;
  if (broughtBy === undefined) return 'which no package.json asks for';
  if (broughtBy !== (alias ?? name)) return `brought by ${broughtBy}${member}`;
  return isGlobal ? 'installed outside any project' : `a direct dependency${member}${alias ? `, as ${alias}` : ''}`;
}

function leftoversPart(leftovers: Leftover[], next: NextSteps): Part {
  // A run takes any file that it is given by name.
  const runCanFix = ({ path, kind, fails, needsRebuild }: Leftover): boolean =>
    isMarkdown(path) || (fails && !needsRebuild && (kind === 'build output' || kind === 'skipped file'));
  const entries = [...groupBy(leftovers, ({ remedy }) => remedy)].flatMap(([remedy, places]) => {
    const paths = [...new Set(places.filter(runCanFix).map(({ path }) => asArgument(path)))];
    const offer = paths.length > 0 && paths.length <= MOST_PLACES && 'to rewrite those files as they are now';
    const builds = [...new Set(places.flatMap(({ command }) => command ?? []))];
    return [
      ...causesOf(places),
      ...remedyOf(remedy, builds),
      ...(offer ? remedyOf(offer, [commandLine(next.own(...paths), userShell())]) : []),
    ];
  });
  const failing = leftovers.filter(({ fails }) => fails).length;
  const others =
    leftovers.length > 0
      ? `Found ${count(leftovers.length, 'old import')} in documents, tests or stale output.`
      : 'Found none in scripts, documents or build output.';
  return {
    title: 'Leftovers',
    fails: failing > 0,
    summary: failing > 0 ? `${importsFail(failing)} where a run does not rewrite.` : others,
    entries,
  };
}
