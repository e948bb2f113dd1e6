import { join } from 'node:path';
import type { Outcome } from '../engine/findings';
import type { Transform } from '../engine/transform';
import type { Format } from '../formats/format';
import { childProcess, v8 } from '../libraries';
import { Project, type ProjectFile } from '../project/project';
import { LARGEST_FILE } from '../project/read';
import { print, STDOUT } from '../report/terminal';
import { chunksOf, isBinary, readStandardInput } from './files/read';
import { failed, type FileSettings, formatOfBytes, migrateBytes, needsParsing } from './outcome';

const MB = 1024 * 1024;

// A syntax tree of dense minified code takes about 150 bytes for each byte of source. The rest is for the garbage collector.
const HEAP_PER_BYTE = 400;

/** Only the command itself passes it, to the process that it starts. */
export const LARGE_FILE_FLAG = '--internal-large-file';

interface LargeFile {
  path: string;
  bytes: Buffer;
  settings: FileSettings;
}

const tooLarge = (size: number): Outcome =>
  failed({
    cause: `is too large to parse: ${(size / MB).toFixed(1)} MB, over the limit of ${LARGEST_FILE / MB} MB; leave it out with --ignore`,
  });

/** Such a file is most often data, so it is refused only if it may hold a finding. */
export function outcomeOfOversize(file: ProjectFile, size: number): Outcome {
  let format: Format | undefined;
  for (const chunk of chunksOf(file.path)) {
    format ??= formatOfBytes(file.path, chunk);
    if (!format || isBinary(chunk)) break;
    if (needsParsing(chunk, format, file)) return tooLarge(size);
  }
  return { findings: [] };
}

/**
 * Refuses a file that is over the limit, and hands one whose tree might not fit this heap to a process with a larger
 * one. Running out of heap cannot be caught, and would end the run. Gives nothing for an ordinary file.
 */
export function outcomeIfLarge(file: LargeFile): Outcome | undefined {
  const size = file.bytes.length;
  if (size < MB / 4) return undefined;
  if (size > LARGEST_FILE) return tooLarge(size);
  const { deserialize, getHeapStatistics, serialize } = v8();
  if (size * HEAP_PER_BYTE < getHeapStatistics().heap_size_limit) return undefined;

  const heap = `--max-old-space-size=${Math.ceil((size * HEAP_PER_BYTE) / MB) + 256}`;
  const { status, stdout } = childProcess().spawnSync(
    process.execPath,
    [heap, join(__dirname, 'cli.cjs'), LARGE_FILE_FLAG],
    {
      input: serialize({ ...file, settings: { ...file.settings, transforms: undefined, isIgnored: undefined } }),
      maxBuffer: Infinity,
    },
  );
  return status === 0
    ? (deserialize(stdout) as Outcome)
    : failed({ cause: 'is too large to parse in the memory that this machine has free' });
}

/** The child process: a file comes on standard input, and its outcome goes to standard output. */
export function serveLargeFile(transforms: readonly Transform[]): number {
  const { path, bytes, settings } = v8().deserialize(readStandardInput()) as LargeFile;
  const format = formatOfBytes(path, bytes);
  if (!format) return 2;
  print(STDOUT, v8().serialize(migrateBytes(bytes, format, new Project().file(path), { ...settings, transforms })));
  return 0;
}
