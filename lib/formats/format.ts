import type { Surroundings } from '../syntax/module';
import type { Language } from '../syntax/parse';
import type { Range } from '../text/scan';

/** A script inside a file. */
export interface Block extends Range, Pick<Surroundings, 'kind' | 'isLifted' | 'takesOnlyImportsAndExports'> {
  language: Language;
  /** The range's text with its quote margins masked, if it has any. */
  text?: string;
  /** Where the element or fence around it starts. */
  opening?: number;
  /** It is a module of its own, which the template and the other scripts cannot see into. */
  isIsolated?: boolean;
  /** It runs for each instance of a component, so the file's other script sees only its imports. */
  isInner?: boolean;
}

export interface Format {
  blocksOf(text: string): Block[];
  /** Its scripts are examples: they need not parse, and a folder walk leaves them alone. */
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
