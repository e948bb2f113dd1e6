// The findings of the report for people: each cause once, above its places.
import { groupBy } from '../collections';
import { reasonsToSay } from '../engine/findings';
import { agreeing, count, shortened } from '../text/wording';
import { excerptsOf } from './excerpts';
import type { Page } from './page';
import { MOST_DIFFS, type PlacedFinding, placeOf, type Report } from './report';

const MOST_PLACES = 10;
const MOST_FILES = 15;
const MOST_REASONS = 5;
const WIDEST_PATH = 40;

const LABELS = [
  { label: 'error  ', colour: 'red', fits: ({ severity }: PlacedFinding) => severity === 'error' },
  {
    label: 'fix    ',
    colour: 'yellow',
    fits: ({ severity, isFixable }: PlacedFinding) => severity === 'note' && isFixable,
  },
  {
    label: 'note   ',
    colour: 'dim',
    fits: ({ severity, isFixable }: PlacedFinding) => severity === 'note' && !isFixable,
  },
] as const;

/** Errors first, then the fixes that a run would make, and under --verbose the notes that stay. */
export function listFindings(page: Page, report: Report, findings: PlacedFinding[]): void {
  const excerpts = excerptsFor(report, findings, page.width - 2);
  const isCut = report.mode === 'write' && !report.isVerbose;
  for (const { label, colour, fits } of LABELS) {
    const causeOf = ({ transform, problem, reasons, isFixable }: PlacedFinding): string =>
      [transform, problem, isFixable, ...reasons.map(({ message }) => message)].join('\n');
    for (const places of groupBy(findings.filter(fits), causeOf).values()) {
      const first = places[0] as PlacedFinding;
      const { problem, transform, isFixable } = first;
      page.gap();
      page.prose(`${problem} (${transform})`, { label, colour });
      for (const { message, code, advice, remedy } of reasonsToSay(first)) {
        page.prose(`${isFixable ? 'Fixed only under --unsafe' : 'Not fixed'}: ${message} (${code})`, {
          indent: label.length,
        });
        // The plan says what to do about the others.
        if (!remedy && !isFixable && colour === 'red') page.prose(`What to do: ${advice}`, { indent: label.length });
      }
      const shown = isCut ? shortened(places, MOST_PLACES) : places;
      for (const finding of shown) {
        const details = finding.reasons.flatMap(({ detail }) => detail ?? []);
        page.line([placeOf(finding.path, finding), ...details].join('  '), { indent: 2 });
        for (const line of excerpts.get(finding) ?? [])
          page.line(line, { indent: 2, colour: line.startsWith('+') ? 'green' : 'red' });
      }
      if (shown !== places) page.line(`and ${places.length - shown.length} more, which --verbose lists`, { indent: 2 });
    }
  }
  page.gap();
}

function excerptsFor(report: Report, findings: PlacedFinding[], width: number): Map<PlacedFinding, string[]> {
  const important = findings.filter(({ severity, isFixable }) => severity === 'error' || isFixable);
  const fixes =
    important.length <= MOST_DIFFS && report.mode !== 'diff' ? important.filter(({ isFixable }) => isFixable) : [];
  return new Map(
    [...groupBy(fixes, ({ path }) => path)].flatMap(([path, inFile]) => {
      const preview = report.previews.get(path);
      return preview ? [...excerptsOf(preview, inFile, width)] : [];
    }),
  );
}

/** Each rewritten file, with what was done to it. */
export function listFixedFiles(page: Page, report: Report, fixed: PlacedFinding[]): void {
  const files = [...groupBy(fixed, ({ path }) => path)];
  const shown = report.isVerbose ? files : shortened(files, MOST_FILES);
  const width = Math.min(Math.max(...shown.map(([path]) => path.length)), WIDEST_PATH);
  for (const [path, findings] of shown) {
    const summaries = report.transforms.flatMap(({ name, summary }) =>
      findings.flatMap((finding) => (finding.transform === name ? (finding.summary ?? summary) : [])),
    );
    const text = `${[...new Set(summaries)].join(', ')}${findings.some(({ fix }) => fix === 'unsafe') ? ' (unsafe)' : ''}`;
    const row = `${path.padEnd(width)}  ${text}`;
    const lines = row.length + 2 <= page.width ? [row] : [path, `  ${text}`];
    for (const line of lines) page.line(line, { indent: 2 });
  }
  if (shown !== files) page.line(`and ${files.length - shown.length} more, which --verbose lists`, { indent: 2 });
}

/** The notes that no step would free, counted by the first reason that lasts. Gives the commonest reason's code. */
export function countLasting(page: Page, notes: PlacedFinding[]): string | undefined {
  const lasting = notes.flatMap(({ reasons }) => reasons.find(({ remedy }) => !remedy) ?? []);
  const groups = [...groupBy(lasting, ({ message }) => message).values()].sort((a, b) => b.length - a.length);
  const shown = shortened(groups, MOST_REASONS);
  const width = String(groups[0]?.length).length;
  for (const group of shown) {
    page.prose(`${group[0]?.message} (${group[0]?.code})`, {
      indent: 2,
      label: `${String(group.length).padStart(width)}  `,
    });
  }
  const rest = lasting.length - shown.flat().length;
  if (rest > 0)
    page.prose(`and ${count(rest, 'other')}, ${agreeing(rest, 'which', 'all of which')} --verbose lists`, {
      indent: 2,
    });
  return groups[0]?.[0]?.code;
}
