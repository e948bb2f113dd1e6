// The findings of the report for people: each cause once, above its places.
import { groupBy } from '../collections';
import { reasonsToSay } from '../engine/findings';
import { shortened } from '../text/wording';
import { excerptsOf } from './excerpts';
import type { Page } from './page';
import { MOST_DIFFS, type PlacedFinding, placeOf, type Report } from './report';

export const MOST_PLACES = 10;
const MOST_FILES = 15;
const WIDEST_PATH = 40;

const COLOURS = { error: 'red', fix: 'yellow', note: 'dim' } as const;

const kindOf = ({ severity, isFixable }: PlacedFinding): string =>
  severity === 'note' && isFixable ? 'fix' : severity;

/** Errors first, then the fixes that a run would make, and under --verbose the notes that stay. */
export function listFindings(page: Page, report: Report, findings: PlacedFinding[]): void {
  const excerpts = excerptsFor(report, findings, page.width - 2);
  const isCut = report.mode === 'write' && !report.isVerbose;
  const causeOf = ({ transform, problem, reasons, isFixable }: PlacedFinding): string =>
    [transform, problem, isFixable, ...reasons.map(({ message }) => message)].join('\n');
  for (const [kind, colour] of Object.entries(COLOURS)) {
    const [label, ofKind] = [kind.padEnd(7), findings.filter((finding) => kindOf(finding) === kind)];
    for (const places of groupBy(ofKind, causeOf).values()) {
      const first = places[0] as PlacedFinding;
      const { problem, transform, isFixable } = first;
      page.gap();
      page.prose(`${problem} (${transform})`, { label, colour });
      for (const { message, code, advice, remedy } of reasonsToSay(first)) {
        const fate = isFixable ? 'Fixed only under --unsafe' : 'Not fixed';
        page.prose(`${fate}: ${message} (${code})`, { indent: label.length });
        // The plan says what to do about the others.
        if (!remedy && !isFixable && kind === 'error') page.prose(`What to do: ${advice}`, { indent: label.length });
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

/** Counts notes by their first reason that no step removes. Gives the commonest reason's code. */
export function countByReason(page: Page, notes: PlacedFinding[]): string | undefined {
  const reasons = notes.flatMap((note) => note.reasons.find(({ remedy }) => !remedy) ?? []);
  const groups = [...groupBy(reasons, ({ message, code }) => `${message} (${code})`)];
  groups.sort(([, a], [, b]) => b.length - a.length);
  const [, commonest = []] = groups[0] ?? [];
  for (const [text, { length }] of groups)
    page.prose(text, { indent: 2, label: `${String(length).padStart(String(commonest.length).length)}  ` });
  return commonest[0]?.code;
}
