import { migrateText, type TextResult } from '../lib/engine/blocks';
import { mayHoldFinding } from '../lib/engine/prefilter';
import type { Settings } from '../lib/finding';
import { formatOf } from '../lib/formats';
import type { Format } from '../lib/formats/format';
import type { ProjectFile } from '../lib/project/project';
import { SourceError } from '../lib/source-error';
import { Lines } from '../lib/text/lines';
import { selectTransforms, type Transform } from '../lib/decisions/transform';
import { judge } from '../lib/decisions/verdict';
import { transforms } from '../transforms';
import { type Reading, readingsOf, utf16Of } from './files/encoding';

export interface Failure {
  cause: string;
  line?: number;
  column?: number;
}

/** Plain data, so that it can come back from another process. */
export interface Outcome extends Omit<TextResult, 'code'> {
  /** The new content, if it differs. */
  bytes?: Buffer;
  failure?: Failure;
}

export interface FileSettings extends Settings {
  isDryRun: boolean;
  /** Leaves the code that works as it is. */
  errorsOnly?: boolean;
}

export const failed = (failure: Failure): Outcome => ({ findings: [], failure });

export function formatOfBytes(path: string, bytes: Buffer): Format | undefined {
  return formatOf(path) ?? formatOf(path, bytes.toString('utf8', 0, 256));
}

/** The pre-filter, run on the raw bytes where it can be, so that most files are never decoded. */
export function needsParsing(bytes: Buffer, format: Format, file: ProjectFile): boolean {
  // Quote margins can stand between the tokens of a Markdown example.
  if (format.holdsSnippets) return true;
  const [reading] = utf16Of(bytes) ? readingsOf(bytes) : [];
  return mayHoldFinding(reading?.text ?? bytes.toString('latin1'), file);
}

export function migrateBytes(bytes: Buffer, format: Format, file: ProjectFile, settings: FileSettings): Outcome {
  const { unsafe = false, assumeEsm = false, isDryRun, errorsOnly } = settings;
  const selected = selectTransforms(errorsOnly ? transforms.map(forErrors) : transforms, settings);
  const job = { format, file, transforms: selected, unsafe, assumeEsm, isDryRun };
  let failure: Failure | undefined;
  for (const reading of readingsOf(bytes)) {
    try {
      const { code, ...result } = migrateText(reading.text, job);
      return code === reading.text ? result : { ...result, bytes: reading.encode(code) };
    } catch (error) {
      failure ??= failureOf(error, reading);
    }
  }
  return failed(failure ?? { cause: 'is in an encoding that cannot be written back unchanged' });
}

const forErrors = (transform: Transform): Transform => ({
  ...transform,
  find: (context) => transform.find(context).filter((proposal) => judge(proposal, context).severity === 'error'),
});

function failureOf(error: unknown, { text }: Reading): Failure {
  if (!(error instanceof SourceError))
    return { cause: `was left as it is after an internal error (${String(error)}); please report this` };
  return { cause: error.message, ...(error.offset !== undefined && new Lines(text).position(error.offset)) };
}
