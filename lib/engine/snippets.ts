import { splice } from '../text/edits';
import { IGNORE_MARK } from '../text/ignore-marks';
import { Lines } from '../text/lines';
import type { Task, ScriptFinding, ScriptResult } from './rounds';

/**
 * For an example or a template that does not parse. With no statements to go by, an ignore comment covers the next
 * line.
 */
export function migrateSnippet(text: string, { transforms }: Task): ScriptResult {
  const lines = new Lines(text);
  const ignoredLines = new Set(
    [...text.matchAll(new RegExp(IGNORE_MARK, 'g'))].map(({ index }) => lines.lineOf(index) + 1),
  );
  const found = transforms
    .flatMap(({ name, findInSnippet }) => findInSnippet?.(text).map((each) => ({ ...each, name })) ?? [])
    .filter(({ edit }) => !ignoredLines.has(lines.lineOf(edit.start)));
  const fixed = { severity: 'error', fix: 'safe', applied: true } as const;
  const findings = found.map(({ name, problem, edit: { start, end } }): ScriptFinding => {
    return { ...fixed, transform: name, problem, start, end, reasons: [], advice: [] };
  });
  const edits = found.map(({ edit }) => edit);
  return { text: splice(text, edits).text, findings };
}
