import { isUtf8 } from 'node:buffer';
import { iconv } from '../../libraries';

/** A file's bytes as text, with the way back. Encoding the text again gives exactly those bytes. */
export interface Decoded {
  text: string;
  encode(text: string): Buffer;
}

export type Utf16 = 'little' | 'big';

/** By its byte-order mark, or by the zero bytes of its first two ASCII letters. */
export function utf16Of(bytes: Buffer): Utf16 | undefined {
  if (bytes.length < 4) return undefined;
  const isLetter = (unit: number): boolean => unit > 8 && unit < 0x7f;
  const opensText = (first: number, second: number): boolean =>
    first === 0xfeff || (isLetter(first) && isLetter(second));
  if (opensText(bytes.readUInt16LE(0), bytes.readUInt16LE(2))) return 'little';
  return opensText(bytes.readUInt16BE(0), bytes.readUInt16BE(2)) ? 'big' : undefined;
}

/** A zero byte alone is not enough, since valid source can have one in a string. */
export function isBinary(bytes: Buffer): boolean {
  const head = bytes.subarray(0, 8000);
  if (!head.includes(0) || utf16Of(bytes)) return false;
  // eslint-disable-next-line no-control-regex -- text has next to none of them
  return !isUtf8(bytes) || head.toString('latin1').replace(/[^\0-\x08]/g, '').length * 10 > head.length;
}

/**
 * The ways to read the bytes, likeliest first. A legacy code page is not marked, and it matters only where a second
 * byte looks like `\` or a backtick, so the caller takes the first one that parses.
 */
export function* decodingsOf(bytes: Buffer): Generator<Decoded> {
  const utf16 = utf16Of(bytes);
  if (utf16 && bytes.length % 2 === 0) {
    const ordered = (units: Buffer): Buffer => (utf16 === 'big' ? Buffer.from(units).swap16() : units);
    yield { text: ordered(bytes).toString('utf16le'), encode: (text) => ordered(Buffer.from(text, 'utf16le')) };
    return;
  }
  if (isUtf8(bytes)) {
    yield { text: bytes.toString('utf8'), encode: (text) => Buffer.from(text, 'utf8') };
    return;
  }
  // A damaged UTF-8 file can still have its mark, which no code page would read as white space.
  const mark = bytes.subarray(0, bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf' ? 3 : 0);
  const body = bytes.subarray(mark.length);
  const hasKana = /[\u3041-\u30fe]{2}/.test(iconv().decode(body, 'shift_jis'));
  for (const page of [...(hasKana ? ['shift_jis'] : []), 'windows-1252', 'shift_jis', 'gbk', 'big5', 'latin1']) {
    const encode = (text: string): Buffer => Buffer.concat([mark, iconv().encode(text, page)]);
    const text = iconv().decode(body, page);
    if (encode(text).equals(bytes)) yield { text, encode };
  }
}
