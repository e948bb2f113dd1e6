import { join } from 'node:path';
import { deserialize, getHeapStatistics, serialize } from 'node:v8';
import type { Outcome } from '../engine/findings';
import type { Transform } from '../engine/transform';
import type { Format } from '../formats/format';
import { childProcess } from '../libraries';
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
 * one. Running out of heap cannot be caught, and would end the run.
 */
export function migrateWithinMemory(file: ProjectFile, bytes: Buffer, settings: FileSettings): Outcome {
  if (bytes.length > LARGEST_FILE) return tooLarge(bytes.length);
  const needed = bytes.length * HEAP_PER_BYTE;
  if (needed < getHeapStatistics().heap_size_limit) return migrateBytes(file, bytes, settings);

  const args = [`--max-old-space-size=${Math.ceil(needed / MB) + 256}`, join(__dirname, 'cli.cjs'), LARGE_FILE_FLAG];
  const input = serialize([file.path, bytes, { ...settings, transforms: undefined, isIgnored: undefined }]);
  const { status, stdout } = childProcess().spawnSync(process.execPath, args, { input, maxBuffer: Infinity });
  return status === 0
    ? (deserialize(stdout) as Outcome)
    : failed({ cause: 'is too large to parse in the memory that this machine has free' });
}

/** The child process: a file comes on standard input, and its outcome goes to standard output. */
export function serveLargeFile(transforms: readonly Transform[]): number {
  const [path, bytes, settings] = deserialize(readStandardInput()) as [string, Buffer, FileSettings];
  print(STDOUT, serialize(migrateBytes(new Project().file(path), bytes, { ...settings, transforms })));
  return 0;
}
