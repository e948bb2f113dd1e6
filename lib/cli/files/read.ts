import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { LARGEST_FILE } from '../../project/disk';
import { pause } from '../../report/terminal';
import { isBinary } from './encoding';

/** A file over the size limit. It can only be searched, a piece at a time. */
export interface OversizeFile {
  size: number;
  start: Buffer;
  pieces(): Iterable<Buffer>;
}

const PIECE_SIZE = 1024 * 1024;
/** Pieces overlap, so that no import is cut in two. */
const OVERLAP = 16 * 1024;

const scratch = Buffer.allocUnsafeSlow(256 * 1024);

/**
 * A file's bytes, valid only until the next call: most files are dismissed at once, and one buffer serves them all.
 * A large file that is binary, or that `isWanted` declines by its start, is not read to its end.
 */
function borrowBytes(path: string, isWanted: (start: Buffer) => boolean): Buffer | OversizeFile {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  try {
    const length = fill(descriptor, scratch);
    const start = scratch.subarray(0, length);
    if (length < scratch.length || !isWanted(start) || isBinary(start.subarray(0, start.lastIndexOf(0) + 1)))
      return start;
    const { size } = fstatSync(descriptor);
    if (size > LARGEST_FILE) return { size, start, pieces: () => piecesOf(path) };
    return Buffer.concat([start, readFileSync(descriptor)]);
  } finally {
    closeSync(descriptor);
  }
}

function* piecesOf(path: string): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  const piece = Buffer.allocUnsafe(PIECE_SIZE);
  try {
    for (let offset = 0, length = PIECE_SIZE; length === PIECE_SIZE; offset += PIECE_SIZE - OVERLAP) {
      length = readSync(descriptor, piece, 0, PIECE_SIZE, offset);
      yield piece.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** As `borrowBytes`, but nothing for a file that git still lists after it was deleted, or became a folder or a link. */
export function borrowListed(path: string, isWanted: (start: Buffer) => boolean): Buffer | OversizeFile | undefined {
  try {
    return borrowBytes(path, isWanted);
  } catch (error) {
    if (path.includes('\uFFFD')) throw new Error('its name is not UTF-8');
    if (/^(?:ENOENT|ENOTDIR|EISDIR|ELOOP)$/.test((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

export function readStandardInput(): Buffer {
  const chunks: Buffer[] = [];
  for (;;) {
    const chunk = Buffer.allocUnsafe(64 * 1024);
    const length = fill(0, chunk);
    chunks.push(chunk.subarray(0, length));
    if (length < chunk.length) return Buffer.concat(chunks);
  }
}

function fill(descriptor: number, buffer: Buffer): number {
  let length = 0;
  while (length < buffer.length) {
    try {
      const count = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) break;
      length += count;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') break;
      if (code !== 'EAGAIN') throw error;
      pause();
    }
  }
  return length;
}
