import { diff } from '../libraries';
import { editBetween } from '../text/edits';
import type { PlacedFinding } from './report';

const MOST_LINES = 12;

interface Hunk {
  oldStart: number;
  oldLines: number;
  lines: string[];
}

/**
 * For each fix in one file, the lines that it removes and adds. A change that several fixes could have made, such as a
 * new import, goes to the nearest.
 */
export function excerptsOf(
  [before, after]: [string, string],
  findings: PlacedFinding[],
  width: number,
): Map<PlacedFinding, string[]> {
  const excerpts = new Map(findings.map((finding) => [finding, new Array<string>()]));
  const isText = !before.includes('\0');
  const patch = isText
    ? diff().structuredPatch('', '', before, after, '', '', { context: 0, maxEditLength: 200 })
    : undefined;
  for (const { oldStart, oldLines, lines } of patch?.hunks.flatMap(lineByLine) ?? []) {
    const distanceOf = ({ line }: PlacedFinding): number =>
      Math.max(oldStart - line, line - (oldStart + oldLines - 1), 0);
    const nearest = findings.reduce((a, b) => (distanceOf(b) < distanceOf(a) ? b : a));
    const changed = lines.filter((line) => /^[+-]\s*\S/.test(line));
    const texts = changed.map((line) =>
      line
        .slice(1)
        .replace(/^\uFEFF/, '')
        .replaceAll('\t', '  ')
        .trimEnd(),
    );
    const column = changed.length === 2 ? editBetween(texts[0] ?? '', texts[1] ?? '').start : nearest.column;
    const shown = texts.map((text, index) => `${changed[index]?.[0]} ${clipped(text, column, width - 2)}`);
    excerpts.get(nearest)?.push(...shown);
  }
  for (const lines of excerpts.values()) if (lines.length > MOST_LINES) lines.splice(MOST_LINES, Infinity, '  …');
  return excerpts;
}

/** Fixes on adjacent lines share a hunk. Where it replaces each line by one, each gets its own. */
function lineByLine(hunk: Hunk): Hunk[] {
  const [removed = [], added = []] = ['-', '+'].map((sign) => hunk.lines.filter((line) => line.startsWith(sign)));
  if (removed.length !== added.length) return [hunk];
  return removed.map((line, index) => ({
    oldStart: hunk.oldStart + index,
    oldLines: 1,
    lines: [line, added[index] ?? ''],
  }));
}

/** A long line is cut to the part around a column. */
function clipped(text: string, column: number, width: number): string {
  if (text.length <= width) return text;
  const start = Math.min(Math.max(column - Math.floor(width / 3), 0), text.length - width + 1);
  const rest = `${start > 0 ? '…' : ''}${text.slice(start)}`;
  return rest.length > width ? `${rest.slice(0, width - 1)}…` : rest;
}
