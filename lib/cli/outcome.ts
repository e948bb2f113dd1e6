import { migrateFile } from '../engine/bundles';
import type { Failure, Outcome } from '../engine/findings';
import { mayHoldFinding } from '../engine/prefilter';
import type { Task } from '../engine/rounds';
import { selectTransforms } from '../engine/transform';
import type { Settings } from '../finding';
import { formatOf } from '../formats';
import type { Format } from '../formats/format';
import type { ProjectFile } from '../project/project';
import { decode, isUtf16 } from '../project/read';
import { SourceError } from '../source-error';
import { Lines } from '../text/lines';

export type FileSettings = Settings &
  Pick<Task, 'errorsOnly' | 'isCheck' | 'isOutput' | 'isIgnored' | 'settledDoubts' | 'transforms'>;

export const failed = (failure: Failure): Outcome => ({ findings: [], failure });

export function formatOfBytes(path: string, bytes: Buffer): Format | undefined {
  return formatOf(path) ?? formatOf(path, bytes.toString('utf8', 0, 256));
}

/** The pre-filter. It looks only for ASCII, so the bytes are read as Latin-1, which is the fastest. */
export function needsParsing(bytes: Buffer, format: Format, file: ProjectFile): boolean {
  // The `>` of a block quote can stand between the tokens of a Markdown example.
  if (format.holdsSnippets) return true;
  return mayHoldFinding(isUtf16(bytes) ? decode(bytes).text : bytes.toString('latin1'), file);
}

export function migrateBytes(file: ProjectFile, bytes: Buffer, settings: FileSettings): Outcome {
  const format = formatOfBytes(file.path, bytes);
  if (!format) return { findings: [] };
  const transforms = selectTransforms(settings.transforms, settings);
  const task = { unsafe: false, assumeEsm: false, ...settings, format, file, transforms };
  const { text, encode } = decode(bytes);
  try {
    const { code, ...result } = migrateFile(text, task);
    return code === text ? result : { ...result, bytes: encode(code) };
  } catch (error) {
    if (!(error instanceof SourceError))
      return failed({ cause: `was left as it is after an internal error (${String(error)}); please report this` });
    return failed({ cause: error.message, ...(error.offset !== undefined && new Lines(text).position(error.offset)) });
  }
}
