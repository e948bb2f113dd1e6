import type { Range } from '../text/scan';

export type Language = 'js' | 'ts' | 'tsx' | 'dts';

/** What a format says of a script. A plain source file has only a language. */
export interface Traits {
  language: Language;
  /** Set where the format, and not the project, decides whether static imports are allowed. */
  kind?: 'esm' | 'commonjs';
  /** The code that the framework lifts out of the script's body, to where it sees only imports. */
  lifts?: { callsOf?: readonly string[]; exports?: boolean };
  /** The format takes `import` and `export` and no other statement. */
  takesOnlyImportsAndExports?: boolean;
}

/** A script inside a file. */
export interface Block extends Range, Traits {
  /** Where the element or fence around it starts. */
  opening?: number;
  /** It is a module of its own, which the template and the other scripts cannot see into. */
  isIsolated?: boolean;
  /** It runs for each instance of a component, so the file's other script sees only its imports. */
  isInner?: boolean;
  /** The framework may move a part of the template out of the component, where it sees only the imports too. */
  isTemplateLifted?: boolean;
  /** For a block that may not be JavaScript: `patch` makes the edits that need no parser, and `skip` makes none. */
  ifUnparsable?: 'patch' | 'skip';
}

export interface Format {
  blocksOf(text: string): Block[];
  /** Its scripts are examples, which a folder walk leaves alone. */
  holdsSnippets?: boolean;
}

const LANGUAGES = new Map<string, Language>([
  ...['js', 'jsx', 'mjs', 'cjs', 'javascript', 'node', 'es6', 'babel'].map((name) => [name, 'js'] as const),
  ...['ts', 'mts', 'cts', 'typescript'].map((name) => [name, 'ts'] as const),
  ['tsx', 'tsx'],
]);

/** For an extension, a `lang` attribute or a fence's label. */
export function languageNamed(name: string): Language | undefined {
  return LANGUAGES.get(name.toLowerCase());
}
