// Reads configs in JSON and YAML.
import type { ParseError } from 'jsonc-parser';
import { isRecord } from '../collections';
import { jsoncParser, yaml } from '../libraries';
import { pairMemo } from '../memo';
import { Lines } from '../text/lines';
import type { Disk } from './disk';
import type { ConfigProblem } from './manifest';

type DataFile = { fields: Record<string, unknown> } | ConfigProblem;

/** A config in JSON with comments. */
export const readJsonc = pairMemo((disk: Disk, path: string): DataFile => {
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
});

export const readYaml = pairMemo((disk: Disk, path: string): DataFile => {
  const text = disk.textOf(path);
  if (text === undefined) return { path, cause: 'cannot be read' };
  try {
    const fields: unknown = yaml().load(text) ?? {};
    return isRecord(fields) ? { fields } : { path, cause: 'is not a YAML map' };
  } catch (error) {
    const { reason, mark } = error as { reason?: string; mark?: { line: number } };
    return { path, cause: `is not valid YAML: ${reason}${mark ? ` at line ${mark.line + 1}` : ''}` };
  }
});

/** Empty for a file that cannot be used. */
export const fieldsOf = (file: DataFile): Record<string, unknown> => ('fields' in file ? file.fields : {});
