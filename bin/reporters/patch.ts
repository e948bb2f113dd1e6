import { diff } from '../../lib/libraries';

// The search for the shortest diff is quadratic in the number of changed lines. Past this, one hunk holds the file.
const MOST_CHANGED_LINES = 3000;
const NO_NEWLINE = '\\ No newline at end of file';

/** A unified diff of the bytes themselves, so that it applies in any encoding and with any line end. */
export function patchOf(path: string, before: Buffer, after: Buffer): Buffer {
  const [oldText, newText] = [before.toString('latin1'), after.toString('latin1')];
  const patch = diff().structuredPatch('', '', oldText, newText, '', '', {
    context: 3,
    maxEditLength: MOST_CHANGED_LINES,
  });
  const hunks = patch?.hunks.map(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ]) ?? [wholeFileHunk(oldText, newText)];
  const [a, b] = [quoted(`a/${path}`), quoted(`b/${path}`)];
  // A tab tells `patch` where a name with spaces ends.
  const tab = path.includes(' ') ? '\t' : '';
  const header = `diff --git ${a} ${b}\n--- ${a}${tab}\n+++ ${b}${tab}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(`${hunks.flat().join('\n')}\n`, 'latin1')]);
}

function wholeFileHunk(oldText: string, newText: string): string[] {
  const linesOf = (text: string): string[] => text.replace(/\n$/, '').split('\n');
  const marked = (text: string, sign: string): string[] => [
    ...linesOf(text).map((line) => sign + line),
    ...(text.endsWith('\n') ? [] : [NO_NEWLINE]),
  ];
  return [
    `@@ -1,${linesOf(oldText).length} +1,${linesOf(newText).length} @@`,
    ...marked(oldText, '-'),
    ...marked(newText, '+'),
  ];
}

/** As git quotes a name: in double quotes, with octal escapes, if it has a quote, a backslash or a control character. */
function quoted(name: string): string {
  const octal = (mark: string): string =>
    [...Buffer.from(mark)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  const escaped = name.replace(/["\\\p{Control}]/gu, octal);
  return escaped === name ? name : `"${escaped}"`;
}
