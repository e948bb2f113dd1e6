import { KeptProject } from '../project/kept-project';
import { parse } from '../syntax/parse';
import { migrateSource } from './library';
import type { Transform } from './transform';

type Options = Record<string, unknown>;

type Run = (
  file: { path?: string; source: string },
  api?: { report?(text: string): void },
  options?: Options,
) => string;

// jscodeshift passes on unknown flags as `true`, or as the word that follows them.
const isOn = (flag: unknown): boolean => flag !== undefined && flag !== false && flag !== 'false';

/**
 * jscodeshift's own parsers reject `assert`, and its printer drops attributes, so this takes only the text from it and
 * gives back spliced text.
 */
export function forJscodeshift(transforms: readonly Transform[]): Run & { parser: { parse(source: string): unknown } } {
  const kept = new KeptProject();
  let lastOptions: Options | undefined;
  const run: Run = ({ path, source }, api, options = {}) => {
    const settings = { unsafe: isOn(options.unsafe), assumeEsm: isOn(options['assume-esm'] ?? options.assumeEsm) };
    // The runner gives one batch of files the same options, and between those only its own writes change the project.
    if (options !== lastOptions || !('runInBand' in options)) kept.refresh();
    lastOptions = options;
    // Test utilities may give no path. A text with no project around it is taken for an ES module.
    const filename = path ?? 'input.mjs';
    const { code, findings } = migrateSource(source, { ...settings, filename }, transforms, kept.project);
    // jscodeshift has decoded the file as UTF-8, and would write its other bytes back as U+FFFD.
    if (code !== source && source.includes('\uFFFD')) {
      api?.report?.('is not UTF-8, so jscodeshift would damage it; run import-attributes-codemod on it instead');
      return source;
    }
    for (const { line, column, transform, message, fix, applied } of findings) {
      if (!applied)
        api?.report?.(`${line}:${column} ${transform}: ${message}${fix === 'unsafe' ? ' (fix with --unsafe)' : ''}`);
    }
    return code;
  };
  return Object.assign(run, { parser: { parse: (source: string) => parse(source, 'js').ast } });
}
