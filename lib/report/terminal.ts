import { fstatSync, writeSync } from 'node:fs';
import { CONTROLS } from '../text/shell-words';

export const STDOUT = 1;
export const STDERR = 2;
export type Stream = typeof STDOUT | typeof STDERR;

/** Node's object for a stream that is a terminal. Making one for a pipe would take longer than checking a file. */
function terminalOf(stream: Stream): NodeJS.WriteStream | undefined {
  if (!fstatSync(stream).isCharacterDevice()) return undefined;
  const object = stream === STDOUT ? process.stdout : process.stderr;
  return object.isTTY ? object : undefined;
}

export const isTerminal = (stream: Stream): boolean => terminalOf(stream) !== undefined;

/** The column at which prose wraps. */
export const widthOf = (stream: Stream): number => terminalOf(stream)?.columns || 100;

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Repeats a read or a write until the pipe is ready. Gives 0 if its other end has gone, as after `| head`. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') return 0;
      if (code !== 'EAGAIN') throw error;
      sleep(2);
    }
  }
}

/** Writes all of it before returning. */
export function print(stream: Stream, content: string | Buffer): void {
  const terminal = terminalOf(stream);
  if (terminal) return void terminal.write(content);
  let rest = Buffer.from(content);
  while (rest.length > 0) {
    const written = whenReady(() => writeSync(stream, rest));
    if (written === 0) return;
    rest = rest.subarray(written);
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

export function painted(stream: Stream, colour: Colour, text: string): string {
  const isOn = !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(stream);
  return isOn ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}
