import type { Paint } from '../../terminal';
import type { Place } from '../place';

export interface Style {
  paint: Paint;
  isVerbose: boolean;
  /** Fixes the source. */
  runCommand: string;
}

/** One of the four parts of the screen. */
export interface Part {
  title: string;
  state: 'fails' | 'unsure' | 'fine';
  summary: string;
  details: string[];
}

export const MOST_LINES = 5;

export const fail = (number: number): string => (number === 1 ? 'fails' : 'fail');
export const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

/** Keeps a list short enough for one screen. */
export function shortened(lines: string[], { isVerbose }: Style): string[] {
  if (isVerbose || lines.length <= MOST_LINES + 1) return lines;
  return [...lines.slice(0, MOST_LINES), `and ${lines.length - MOST_LINES} more, which --verbose lists`];
}

export function placeLines(places: Place[], style: Style): string[] {
  return shortened(
    places.map(({ path, line, message }) => `${path}:${line}  ${message}`),
    style,
  );
}
