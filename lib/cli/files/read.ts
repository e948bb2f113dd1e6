import { isUtf8 } from 'node:buffer';
import { closeSync, constants, openSync, readSync } from 'node:fs';
import { isUtf16, LARGEST_FILE, readRegularFile } from '../../project/read';
import { whenReady } from '../../report/terminal';

const CHUNK_SIZE = 1024 * 1024;
/** Chunks overlap, so that no import is cut in two. */
const OVERLAP = 16 * 1024;

/**
 * A file's bytes, or its size if that is over the limit. Nothing for a file that git still lists after it was deleted,
 * or became a folder or a link.
 */
export function readListed(path: string): Buffer | number | undefined {
  try {
    return readRegularFile(path, LARGEST_FILE, constants.O_NOFOLLOW);
  } catch (error) {
    if (path.includes('\uFFFD')) throw new Error('its name is not UTF-8');
    if (/^(?:ENOENT|ENOTDIR|EISDIR|ELOOP)$/.test((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** For searching a file that is over the size limit. */
export function* chunksOf(path: string): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  try {
    for (let offset = 0, length = CHUNK_SIZE; length === CHUNK_SIZE; offset += CHUNK_SIZE - OVERLAP) {
      length = readSync(descriptor, chunk, 0, CHUNK_SIZE, offset);
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

export function readStandardInput(): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  for (let length; (length = whenReady(() => readSync(0, buffer)));)
    chunks.push(Buffer.from(buffer.subarray(0, length)));
  return Buffer.concat(chunks);
}

/** A zero byte alone is not enough, since valid source can have one in a string. */
export function isBinary(bytes: Buffer): boolean {
  const head = bytes.subarray(0, 8000);
  if (!head.includes(0) || isUtf16(bytes)) return false;
  // eslint-disable-next-line no-control-regex -- control characters are what it counts
  return !isUtf8(bytes) || head.toString('latin1').replace(/[^\0-\x08]/g, '').length * 10 > head.length;
}
