// Files to bytes, and bytes to text.
import { isUtf8 } from 'node:buffer';
import { closeSync, constants, existsSync, fstatSync, openSync, readSync, statSync } from 'node:fs';

/** In bytes. No larger file is parsed, or read whole. */
export const LARGEST_FILE = 16 * 1024 * 1024;

export const isTooLarge = (path: string): boolean => existsSync(path) && statSync(path).size > LARGEST_FILE;

/** A regular file's bytes, or only its size if that is over `limit`. Nothing for any other kind of file. Can throw. */
export function readRegularFile(path: string, limit = LARGEST_FILE, openFlags = 0): Buffer | number | undefined {
  // Opening a FIFO would otherwise wait for a writer.
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | openFlags);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return undefined;
    if (stats.size > limit) return stats.size;
    // Under Yarn's Plug'n'Play, `readFileSync` does not take the descriptor of a file in an archive.
    const bytes = Buffer.allocUnsafe(stats.size);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, stats.size, null));
  } finally {
    closeSync(descriptor);
  }
}

/** Nothing if it is no regular file, cannot be read, or is longer than `limit`. */
export function readBytes(path: string, limit = LARGEST_FILE): Buffer | undefined {
  try {
    const content = readRegularFile(path, limit);
    return typeof content === 'number' ? undefined : content;
  } catch {
    return undefined;
  }
}

/** Without its byte-order mark. Nothing where `readBytes` gives nothing. */
export function readText(path: string): string | undefined {
  const bytes = readBytes(path);
  return bytes && textOf(bytes);
}

/** Without its byte-order mark. */
export const textOf = (bytes: Buffer): string => decode(bytes).text.replace(/^\uFEFF/, '');

/** Whether the bytes start with a byte-order mark of UTF-16. */
export const isUtf16 = (bytes: Buffer): boolean =>
  bytes.length % 2 === 0 && ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff));

/** The text, with its byte-order mark, and the way back: encoding that text gives exactly these bytes. */
export function decode(bytes: Buffer): { text: string; encode(text: string): Buffer } {
  if (isUtf16(bytes)) {
    const ordered = (units: Buffer): Buffer => (bytes[0] === 0xfe ? Buffer.from(units).swap16() : units);
    return { text: ordered(bytes).toString('utf16le'), encode: (text) => ordered(Buffer.from(text, 'utf16le')) };
  }
  if (isUtf8(bytes)) return { text: bytes.toString(), encode: (text) => Buffer.from(text) };
  // Latin-1 keeps any other bytes one for one. A damaged UTF-8 file can still have its mark.
  return {
    text: bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '\uFEFF'),
    encode: (text) => Buffer.from(text.replace(/^\uFEFF/, '\xef\xbb\xbf'), 'latin1'),
  };
}
