// Migrates each script of a file, and puts the results together.
import type { Block, Format } from '../formats/format';
import { type Surroundings, surroundingsOf } from '../formats/surroundings';
import type { ConfigProblem } from '../project/manifest';
import { SourceError, TOO_DEEP } from '../source-error';
import { ignoresFile } from '../syntax/ignore-comments';
import { splice } from '../text/edits';
import { IGNORE_MARK } from '../text/ignore-marks';
import { Lines } from '../text/lines';
import { blank } from '../text/scan';
import type { DetailedFinding } from './findings';
import { mayHoldFindingInScript } from './prefilter';
import { migrateScript, type ScriptFinding, type ScriptResult, type Task } from './rounds';

export interface TextTask extends Task {
  format: Format;
  /** Off only in the test that shows that the pre-filter changes no result. */
  prefilter?: boolean;
}

export interface TextResult {
  code: string;
  findings: DetailedFinding[];
  problem?: ConfigProblem;
}

/** Throws a SourceError, with its offset in the text, if a script cannot be migrated. */
export function migrateText(text: string, task: TextTask): TextResult {
  const unchanged: TextResult = { code: text, findings: [] };
  const scriptOf = ({ start, end }: Block): string => text.slice(start, end);
  const blocks = task.format.blocksOf(text);
  const document = surroundingsOf(text, blocks);
  if (document.isIgnored || blocks.some((block) => ignoresFile(scriptOf(block), block.language))) return unchanged;

  // Each result has its block's range and a new text, so it is an edit of the file too.
  const results = blocks
    .filter((block) => !document.ignores(block))
    .filter((block) => task.prefilter === false || mayHoldFindingInScript(scriptOf(block), task.file))
    .map((block) => ({ ...block, ...migrateBlock(scriptOf(block), block, document.around(block), task) }))
    .filter(({ findings }) => findings.length > 0);
  if (results.length === 0) return unchanged;

  const lines = new Lines(text);
  const findings = results.flatMap((block) =>
    block.findings.map(({ start, end, ...finding }) => {
      const { line: endLine, column: endColumn } = lines.position(block.start + end);
      return { ...finding, ...lines.position(block.start + start), endLine, endColumn };
    }),
  );
  findings.sort((a, b) => a.line - b.line || a.column - b.column);
  return { code: splice(text, results).text, findings, problem: results.find(({ problem }) => problem)?.problem };
}

function migrateBlock(script: string, block: Block, surroundings: Surroundings, task: TextTask): ScriptResult {
  try {
    return migrateScript(script, surroundings, task);
  } catch (error) {
    const failure = error instanceof RangeError ? new SourceError(TOO_DEEP) : error;
    if (!(failure instanceof SourceError)) throw failure;
    if (block.ifUnparsable === 'skip') return { text: script, findings: [] };
    if (block.ifUnparsable === 'patch') return migrateSnippet(script, task);
    throw new SourceError(failure.message, failure.offset === undefined ? undefined : block.start + failure.offset);
  }
}

/** For an example or a template that does not parse. With no statements to go by, an ignore comment covers a line. */
function migrateSnippet(text: string, { transforms }: Task): ScriptResult {
  const lines = new Lines(text);
  const ignoredLines = [...text.matchAll(new RegExp(IGNORE_MARK, 'g'))].map(({ index }) => lines.lineOf(index) + 1);
  // In a Markdown block quote, each line starts with `>`.
  const code = text.replace(/^[ \t>]+/gm, blank);
  const found = transforms
    .flatMap(({ name, findInSnippet }) => findInSnippet?.(code).map((each) => ({ ...each, name })) ?? [])
    .filter(({ edit }) => !ignoredLines.includes(lines.lineOf(edit.start)));
  const fixed = { severity: 'error', fix: 'safe', applied: true } as const;
  const findings = found.map(({ name, problem, edit: { start, end } }): ScriptFinding => {
    return { ...fixed, transform: name, problem, start, end, reasons: [], advice: [] };
  });
  const edits = found.map(({ edit }) => edit);
  return { text: splice(text, edits).text, findings };
}
