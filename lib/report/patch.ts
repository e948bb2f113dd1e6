import { diff } from '../libraries';
import { displayPath, isInside, relativePath } from '../project/paths';
import type { Project } from '../project/project';

interface ChangedFile {
  path: string;
  before: Buffer;
  after: Buffer;
}

// The search for the shortest diff is quadratic in the number of changed lines. Past this, one hunk holds the file.
const MOST_CHANGED_LINES = 3000;
const NO_NEWLINE = '\\ No newline at end of file';

/**
 * One patch for all files. `patch` and patch-package take its paths from the working folder. So does `git apply`, but
 * after a `diff --git` line it takes them from the repository's root, and silently skips what is not in its folder.
 */
export function patchFor({ disk }: Project, rewrites: ChangedFile[]): { patch: Buffer; notices: string[] } {
  const folder = process.cwd();
  const root = disk.repositoryRootOf(folder) ?? folder;
  const subfolder = `${relativePath(root, folder)}/`;
  const leavesFolder = rewrites.some(({ path }) => isInside(root, path) && !isInside(folder, path));
  // In `src`, git would take `src/a.js` for a path from the root.
  const looksRooted = rewrites.some(({ path }) => displayPath(path).startsWith(subfolder));
  const base = leavesFolder || looksRooted ? root : folder;
  const opening = base === root ? 'diff --git' : 'diff -u';
  return {
    patch: Buffer.concat(rewrites.map((each) => patchOf(opening, relativePath(base, each.path), each))),
    notices: leavesFolder ? ["The patch reaches outside this folder, so apply it in the repository's root."] : [],
  };
}

/** A unified diff of the bytes themselves, so that it applies in any encoding and with any line end. */
function patchOf(opening: string, path: string, { before, after }: ChangedFile): Buffer {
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
  const header = `${opening} ${a} ${b}\n--- ${a}${tab}\n+++ ${b}${tab}\n`;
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
