import { once } from '../memo';
import { peekAt, readText } from '../project/disk';
import type { ProjectFile } from '../project/project';
import type { ScannedImport } from '../syntax/scanner';
import { ASSERT_OPTION } from '../text/hints';
import { someOccurrence } from '../text/scan';

const ASSERT = Buffer.from('assert');
const JSON_EXTENSION = Buffer.from('json');
const QUOTES = new Set(Buffer.from('\'"`'));
/** What can follow the keyword of a clause. Most `assert`s are calls, which these bytes rule out. */
const AFTER_KEYWORD = new Set(Buffer.from(' \t\r\n{:/\'",}'));
const CONTEXT = 240;

const CLAUSE = /['"/][ \t]*assert\s*[{/]|assert['"]?\s*:\s*\{\s*['"]?type|\bimport\s*\([^;]{1,200}\bassert\b/;
const OPEN_IMPORT = /(?:from|import)\s*['"][^'"\n]*$|\bimport\s*\([^;]{0,200}$/;

/**
 * Whether a file's bytes show an `assert` clause or an import of JSON. Few do, and only those can fail. `jsonAliases`
 * are the starts of specifiers that lead to JSON too.
 */
export function isCandidate(path: string, jsonAliases: readonly string[] = []): boolean {
  const bytes = peekAt(path);
  if (!bytes) return false;
  const around = (start: number, end: number): string => bytes.toString('latin1', Math.max(start, 0), end);
  const isInImport = (at: number): boolean => OPEN_IMPORT.test(around(at - CONTEXT, at));
  const endsJsonImport = (at: number): boolean =>
    QUOTES.has(bytes[at + JSON_EXTENSION.length] ?? 0) && around(at - 1, at) === '.' && isInImport(at);
  const opensClause = (at: number): boolean =>
    AFTER_KEYWORD.has(bytes[at + ASSERT.length] ?? 0) && CLAUSE.test(around(at - CONTEXT, at + CONTEXT));
  return (
    someOccurrence(bytes, JSON_EXTENSION, endsJsonImport) ||
    someOccurrence(bytes, ASSERT, opensClause) ||
    jsonAliases.some((alias) => someOccurrence(bytes, Buffer.from(alias), isInImport))
  );
}

/**
 * A closer look, with the lexer. The engine's own filter would pass each large bundle for a `require` or a read in it.
 */
export function hasSuspectImport(file: ProjectFile): boolean {
  const hasAssertOption = once(() => ASSERT_OPTION.test(readText(file.path) ?? ''));
  const isSuspect = ({ specifier, keyword, endsInJson }: ScannedImport): boolean =>
    keyword === 'assert' ||
    (keyword === 'unknown' && hasAssertOption()) ||
    (specifier === undefined ? endsInJson === true : file.mayResolveToJson(specifier));
  return file.project.graph.scanOf(file.path).imports.some((each) => each.form !== 'require' && isSuspect(each));
}

const WITH_CLAUSE = /['"/]\s*with\s*\{|\{\s*['"]?with['"]?\s*:/;

/** The text of a file that seems to have an import attribute. */
export function textWithAttribute(path: string): string | undefined {
  const bytes = peekAt(path);
  const text = bytes?.includes('with') ? bytes.toString() : '';
  return WITH_CLAUSE.test(text) ? text : undefined;
}
