import { closeSync, constants, openSync, readFileSync, readSync } from 'node:fs';
import { pause } from '../../report/terminal';
import { isBinary } from './encoding';

const scratch = Buffer.allocUnsafeSlow(256 * 1024);

/**
 * A file's bytes, valid only until the next call: most files are dismissed at once, and one buffer serves them all.
 * A large file that is binary, or that `isWanted` declines by its start, is not read to its end.
 */
function borrowBytes(path: string, isWanted: (start: Buffer) => boolean): Buffer {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW);
  try {
    const length = fill(descriptor, scratch);
    const start = scratch.subarray(0, length);
    if (length < scratch.length || !isWanted(start) || isBinary(start.subarray(0, start.lastIndexOf(0) + 1)))
      return start;
    return Buffer.concat([start, readFileSync(descriptor)]);
  } finally {
    closeSync(descriptor);
  }
}

/** As `borrowBytes`, but nothing for a file that git still lists after it was deleted, or became a folder or a link. */
export function borrowListed(path: string, isWanted: (start: Buffer) => boolean): Buffer | undefined {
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
