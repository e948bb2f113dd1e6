import type { ParseError } from 'jsonc-parser';
import { jsoncParser } from '../libraries';
import { Lines } from '../text/lines';
import type { Disk } from './disk';
import { type ConfigProblem, isRecord } from './manifest';

/** A config in JSON with comments. */
export function readJsonc(disk: Disk, path: string): { fields: Record<string, unknown> } | ConfigProblem {
  const text = disk.textOf(path);
  if (text === undefined) return { path, cause: 'cannot be read' };
  const errors: ParseError[] = [];
  const options = { allowTrailingComma: true, allowEmptyContent: true };
  const fields: unknown = disk.jsonOf(path) ?? jsoncParser().parse(text, errors, options) ?? {};
  const [error] = errors;
  if (!error) return isRecord(fields) ? { fields } : { path, cause: 'is not a JSON object' };
  const { line, column } = new Lines(text).position(error.offset);
  const what = jsoncParser()
    .printParseErrorCode(error.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return { path, cause: `is not valid JSON: ${what} at line ${line}, column ${column}` };
}
