// The doctor's report for people: four parts, the verdict, and the next step.
import { groupBy } from '../collections';
import type { Diagnosis, FailingPackage, Leftover, Place } from '../doctor/diagnosis';
import type { Request } from '../doctor/scope';
import { isFreedByPlan, planFor } from '../engine/plan';
import { isMarkdown } from '../project/paths';
import { asArgument, commandLine, quoted } from '../text/shell-words';
import { capitalised, count, shortened, someOf } from '../text/wording';
import { Page, userShell } from './page';
import type { Report } from './report';
import { listSteps, type NextSteps } from './steps';
import { STDOUT } from './terminal';

/** A sentence, and the places or commands that go below it. */
type Entry = { text: string; indent?: number; places?: Place[]; commands?: string[] };
type Part = { title: string; summary: string; entries: Entry[] };

const MOST_PLACES = 5;
const WHERE = { node: 'on Node 22', build: 'in the build', test: 'in the tests', lint: 'in the lint' };
const VERDICTS = {
  healthy: 'Found no import that fails on Node 22.',
  incomplete: 'Nothing is shown to fail, but not everything above could be judged.',
};

export function screenOf(diagnosis: Diagnosis, request: Request, report: Report, next: NextSteps): string {
  const page = new Page(STDOUT);
  const parts = request.isOnlyGlobal ? [dependenciesPart] : [sourcePart, toolsPart, dependenciesPart, leftoversPart];
  for (const { title, summary, entries } of parts.map((part) => part(diagnosis, next))) {
    page.prose(summary, { label: title.padEnd(14), colour: entries.length > 0 ? 'yellow' : 'green' });
    for (const { text, indent = 2, places = [], commands = [] } of entries) {
      const shown = (report.isVerbose ? places : shortened(places, MOST_PLACES)).map((at) => `${at.path}:${at.line}`);
      if (shown.length < places.length) shown.push(`and ${places.length - shown.length} more, which --verbose lists`);
      page.prose(text, { indent });
      for (const line of [...shown, ...commands]) page.line(line, { indent: indent + 2 });
    }
    if (entries.length > 0) page.gap();
  }
  for (const notice of report.notices) page.prose(notice);
  page.gap();
  const { verdict, fails, leftovers } = diagnosis;
  page.prose(verdict === 'fails' ? `Fails ${fails.map((stage) => WHERE[stage]).join(' and ')}.` : VERDICTS[verdict]);

  // While something fails, the imports that work can wait, unless they may be what fails in the output.
  const onlyErrors = verdict === 'fails' && !leftovers.some(({ kind }) => kind === 'build output');
  const findings = report.findings().filter(({ severity }) => !onlyErrors || severity === 'error');
  const held = findings.filter((each) => !each.isFixable && isFreedByPlan(each));
  page.gap();
  if (held.length > 0) {
    page.prose('To free the imports that are held back:');
    listSteps(page, planFor(request.project, held));
  }
  if (held.length > 0 || findings.some(({ isFixable }) => isFixable)) {
    page.prose(held.length > 0 ? 'Then rewrite the source:' : 'To rewrite the source:');
    page.command(next.fix());
  }
  return page.toString();
}

const causesOf = (places: Place[], indent?: number): Entry[] =>
  [...groupBy(places, ({ message }) => message)].map(([text, places]) => ({ text, indent, places }));

const remedyOf = (remedy: string | undefined, commands: string[] = [], indent?: number): Entry[] =>
  remedy ? [{ text: `${capitalised(remedy)}${commands.length > 0 ? ':' : '.'}`, indent, commands }] : [];

const found = (number: number, noun: string): string => `Found ${number > 0 ? count(number, noun) : `no ${noun}`}`;

function sourcePart({ source: { files, wouldFix, heldBack, left, failing, unchecked } }: Diagnosis): Part {
  const byRemedy = [...groupBy(failing, ({ remedy }) => remedy)];
  const entries = byRemedy.flatMap(([remedy, places]) => [...causesOf(places), ...remedyOf(remedy)]);
  if (unchecked.length > 0) entries.push({ text: 'Could not check:' }, ...causesOf(unchecked, 4));
  const outcome =
    wouldFix + heldBack + left > 0 ? ` A run would rewrite ${wouldFix} and leave ${heldBack + left}.` : '';
  const summary = `${found(failing.length, 'failing import')} in ${count(files, 'file')}.${outcome}`;
  return { title: 'Source', summary, entries };
}

function toolsPart({ tools, verdict }: Diagnosis): Part {
  const problems = tools.flatMap((tool) => tool.problems);
  const entries = problems.flatMap(({ cause, remedy, commands, isInPlan, places, doubtfulPlaces }): Entry[] => {
    // The plan at the end says the rest.
    if (places.length + doubtfulPlaces.length === 0) return isInPlan && verdict !== 'fails' ? [] : [{ text: cause }];
    const condition = places.length > 0 ? '' : 'it may not read these lines. If it does, ';
    return [{ text: cause, places: [...places, ...doubtfulPlaces] }, ...remedyOf(condition + remedy, commands, 4)];
  });
  const named = tools.filter(({ isInTheWay }) => isInTheWay || problems.length === 0);
  const names = named.map(({ name, version }) => `${name} ${version}`.trim());
  const summary = names.length > 0 ? `${found(problems.length, 'problem')} with ${someOf(names, 6)}.` : 'Found none.';
  return { title: 'Tools', summary, entries };
}

function dependenciesPart({ dependencies: { checked, gaps, gapCommands, failing, warned } }: Diagnosis): Part {
  const entries = [...failing, ...warned].flatMap((each, index, all) => {
    const { places, remedies, runIn, isGlobal } = each;
    // The setup is needed once, and pnpm and Yarn patch every copy of a version at once.
    const earlier = all.slice(0, index).filter((other) => other.runIn === runIn);
    const isNew = (key: 'setup' | 'commands'): boolean => earlier.every((other) => `${other[key]}` !== `${each[key]}`);
    const steps = [...(isNew('setup') ? each.setup : []), ...each.commands];
    const lines = runIn === '.' ? steps : [`cd ${quoted(runIn)}`, ...steps, 'cd -'];
    const advice = `look for a newer version first. If none helps, ${isGlobal ? 'fix it in place' : 'patch it'}`;
    const patch = isNew('commands') ? remedyOf(advice, lines, 4) : remedyOf('the same patch covers this copy', [], 4);
    const notes = remedies.flatMap((remedy) => remedyOf(remedy, [], 4));
    return [{ text: `${each.name}@${each.version}, ${originOf(each)}` }, ...causesOf(places, 4), ...notes, ...patch];
  });
  entries.push(...gaps.map((text) => ({ text })));
  if (gapCommands.length > 0) entries.push(...remedyOf('to let the doctor look', gapCommands));
  const warning = warned.length > 0 ? ` The bundler warns about ${warned.length}.` : '';
  const summary = `${found(failing.length, 'failing package')} among ${checked} installed.${warning}`;
  return { title: 'Dependencies', summary, entries };
}

function originOf({ name, alias, broughtBy, neededIn, isGlobal }: FailingPackage): string {
  const member = neededIn === '.' ? '' : ` of ${neededIn}`;
  if (broughtBy === undefined) return 'which no package.json asks for';
  if (broughtBy !== (alias ?? name)) return `brought by ${broughtBy}${member}`;
  return isGlobal ? 'installed outside any project' : `a direct dependency${member}${alias ? `, as ${alias}` : ''}`;
}

/** A run takes any file that it is given by name. */
const runCanFix = ({ path, kind, fails, needsRebuild }: Leftover): boolean =>
  isMarkdown(path) || (fails && !needsRebuild && (kind === 'build output' || kind === 'skipped file'));

function leftoversPart({ leftovers }: Diagnosis, next: NextSteps): Part {
  const entries = [...groupBy(leftovers, ({ remedy }) => remedy)].flatMap(([remedy, places]) => {
    const paths = [...new Set(places.filter(runCanFix).map(({ path }) => asArgument(path)))];
    const run = remedyOf('to rewrite those files as they are now', [commandLine(next.own(...paths), userShell())]);
    const builds = [...new Set(places.flatMap(({ command }) => command ?? []))];
    return [
      ...causesOf(places),
      ...remedyOf(remedy, builds),
      ...(paths.length > 0 && paths.length <= MOST_PLACES ? run : []),
    ];
  });
  const failing = leftovers.filter(({ fails }) => fails).length;
  return {
    title: 'Leftovers',
    summary: `${found(failing, 'failing import')} in output, commands or strings.`,
    entries,
  };
}
