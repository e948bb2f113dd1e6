import { fstatSync, writeSync } from 'node:fs';
import { CONTROLS } from '../text/shell-words';

export const STDOUT = 1;
export const STDERR = 2;
export type Stream = typeof STDOUT | typeof STDERR;

export function isTerminal(stream: Stream): boolean {
  try {
    // Node builds its stream objects on first use, which takes longer than checking a file.
    return (
      fstatSync(stream).isCharacterDevice() && Boolean((stream === STDOUT ? process.stdout : process.stderr).isTTY)
    );
  } catch {
    return false;
  }
}

/** The column at which prose wraps. */
export function widthOf(stream: Stream): number {
  return (isTerminal(stream) && (stream === STDOUT ? process.stdout : process.stderr).columns) || 100;
}

/** Waits a moment on a pipe or a file that is not ready. */
export function pause(milliseconds = 2): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Writes all of it before returning. A reader that has gone, as after `| head`, is no error. */
export function print(stream: Stream, content: string | Buffer): void {
  if (content.length === 0) return;
  if (isTerminal(stream)) return void (stream === STDOUT ? process.stdout : process.stderr).write(content);
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(stream, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') return;
      if (code !== 'EAGAIN') throw error;
      pause();
    }
  }
}

/** Spells out control characters, other than those that are `kept`. */
export function printable(text: string, kept = ''): string {
  return text.replace(CONTROLS, (mark) =>
    kept.includes(mark) ? mark : `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const COLOURS = { red: 31, green: 32, yellow: 33, dim: 2 };

export type Colour = keyof typeof COLOURS;
export type Paint = (colour: Colour, text: string) => string;

export function paintFor(stream: Stream): Paint {
  const isOn = !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(stream);
  return (colour, text) => (isOn ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text);
}
