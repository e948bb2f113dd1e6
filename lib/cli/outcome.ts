import { migrateFile } from '../engine/bundles';
import type { Failure, Outcome } from '../engine/findings';
import { mayHoldFinding } from '../engine/prefilter';
import type { Task } from '../engine/rounds';
import { selectTransforms } from '../engine/transform';
import type { Settings } from '../finding';
import { formatOf } from '../formats';
import type { Format } from '../formats/format';
import type { ProjectFile } from '../project/project';
import { SourceError } from '../source-error';
import { Lines } from '../text/lines';
import { type Decoded, decodingsOf, utf16Of } from './files/encoding';

export type FileSettings = Settings & Pick<Task, 'errorsOnly' | 'isCheck' | 'isOutput' | 'isIgnored' | 'transforms'>;

export const failed = (failure: Failure): Outcome => ({ findings: [], failure });

export function formatOfBytes(path: string, bytes: Buffer): Format | undefined {
  return formatOf(path) ?? formatOf(path, bytes.toString('utf8', 0, 256));
}

/** The pre-filter, run on the raw bytes where it can be, so that most files are never decoded. */
export function needsParsing(bytes: Buffer, format: Format, file: ProjectFile): boolean {
  // Quote margins can stand between the tokens of a Markdown example.
  if (format.holdsSnippets) return true;
  const [decoded] = utf16Of(bytes) ? decodingsOf(bytes) : [];
  return mayHoldFinding(decoded?.text ?? bytes.toString('latin1'), file);
}

export function migrateBytes(bytes: Buffer, format: Format, file: ProjectFile, settings: FileSettings): Outcome {
  const task = {
    unsafe: false,
    assumeEsm: false,
    ...settings,
    format,
    file,
    transforms: selectTransforms(settings.transforms, settings),
  };
  let failure: Failure | undefined;
  for (const decoded of decodingsOf(bytes)) {
    try {
      const { code, ...result } = migrateFile(decoded.text, task);
      return code === decoded.text ? result : { ...result, bytes: decoded.encode(code) };
    } catch (error) {
      failure ??= failureOf(error, decoded);
    }
  }
  return failed(failure ?? { cause: 'is in an encoding that cannot be written back unchanged' });
}

function failureOf(error: unknown, { text }: Decoded): Failure {
  if (!(error instanceof SourceError))
    return { cause: `was left as it is after an internal error (${String(error)}); please report this` };
  return { cause: error.message, ...(error.offset !== undefined && new Lines(text).position(error.offset)) };
}
