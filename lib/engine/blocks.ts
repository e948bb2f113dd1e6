import type { Block, Format } from '../formats/format';
import { type Surroundings, surroundingsOf } from '../formats/surroundings';
import type { ConfigProblem } from '../project/manifest';
import { SourceError, TOO_DEEP } from '../source-error';
import { splice } from '../text/edits';
import { seemsToIgnoreFile } from '../text/ignore-marks';
import { Lines, QUOTE_MARGIN } from '../text/lines';
import type { DetailedFinding } from './findings';
import { mayHoldFindingInScript } from './prefilter';
import { migrateScript, type ScriptResult, type Task } from './rounds';
import { migrateSnippet } from './snippets';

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

/** Migrates every script in a file's text. Throws a SourceError, with its offset in that text, if one cannot be. */
export function migrateText(text: string, task: TextTask): TextResult {
  const unchanged: TextResult = { code: text, findings: [] };
  const blocks = task.format.blocksOf(text);
  const document = surroundingsOf(text, blocks);
  if (document.isIgnored) return unchanged;

  const results: [Block, ScriptResult][] = [];
  for (const block of blocks) {
    const script = block.text ?? text.slice(block.start, block.end);
    const mayMatter =
      task.prefilter === false || mayHoldFindingInScript(script, task.file) || seemsToIgnoreFile(script);
    if (!mayMatter || document.ignores(block)) continue;
    const result = migrateBlock(script, block, document.around(block), task);
    if (result.ignoresFile) return unchanged;
    if (result.findings.length > 0) results.push([block, result]);
  }
  if (results.length === 0) return unchanged;

  const lines = new Lines(text);
  const edits = results.map(([{ start, end, text: masked }, result]) => ({
    start,
    end,
    text: masked === undefined ? result.text : result.text.replaceAll(QUOTE_MARGIN, '>'),
  }));
  return {
    code: splice(text, edits).text,
    findings: results
      .flatMap(([block, { findings }]) =>
        findings.map(({ start, end, ...rest }) => {
          const { line: endLine, column: endColumn } = lines.position(block.start + end);
          return { ...rest, ...lines.position(block.start + start), endLine, endColumn };
        }),
      )
      .sort((a, b) => a.line - b.line || a.column - b.column),
    problem: results.find(([, { problem }]) => problem)?.[1].problem,
  };
}

function migrateBlock(script: string, block: Block, surroundings: Surroundings, task: TextTask): ScriptResult {
  try {
    return migrateScript(script, surroundings, task);
  } catch (error) {
    const failure = error instanceof RangeError ? new SourceError(TOO_DEEP) : error;
    if (!(failure instanceof SourceError)) throw failure;
    if (seemsToIgnoreFile(script)) return { text: script, findings: [], ignoresFile: true };
    if (block.ifUnparsable === 'skip') return { text: script, findings: [] };
    if (block.ifUnparsable === 'patch') return migrateSnippet(script, task);
    throw new SourceError(failure.message, failure.offset === undefined ? undefined : block.start + failure.offset);
  }
}
