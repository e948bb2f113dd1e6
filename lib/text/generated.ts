import { nextToken } from './scan';

const GENERATED_MARK =
  /@generated\b|\bdo not (?:edit|modify)\b|\bauto(?:matically)?[- ]?generated\b|\b(?:file|code) (?:is|was|has been) generated\b|^[\s/*]{0,9}(?:code )?generated (?:by|from|with|automatically)\b/im;
const BUNDLER_RUNTIME = /function __(?:webpack|nccwpck)_require__\(|var __(?:commonJS|toESM|toCommonJS) = /;
const LONG_LINE = 1000;
const SMALLEST_BUNDLE = 100_000;

/** Whether the comments at the top of a script say that a program wrote it. */
export function hasGeneratedHeader(text: string): boolean {
  const start = text.startsWith('#!') ? text.indexOf('\n') + 1 : 0;
  return GENERATED_MARK.test(text.slice(start, nextToken(text, start)));
}

/** Whether most of the text is in long lines of code. Long lines of data do not count. */
export function isMinified(text: string): boolean {
  const sample = text.slice(-20 * LONG_LINE);
  const longLines = sample
    .split('\n')
    .filter((line) => line.length > LONG_LINE)
    .join('');
  return (
    longLines.length * 2 > sample.length &&
    (longLines.match(/[;}][a-z]|\)\{|=>/g)?.length ?? 0) * 200 > longLines.length
  );
}

/** A large file that a bundler wrote. Only its errors are looked for, since parsing it would take most of a run. */
export function isBundle(text: string): boolean {
  return text.length > SMALLEST_BUNDLE && (isMinified(text) || BUNDLER_RUNTIME.test(text));
}
