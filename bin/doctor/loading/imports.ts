import type { DynamicImport, StaticImport } from 'es-module-lexer';
import { esModuleLexer } from '../../../lib/libraries';
import { nextToken, type Range } from '../../../lib/text/scan';

/** An import, a re-export or an `import()`, as a lexer sees it. Its range takes in the keyword of its clause. */
export interface Import extends Range {
  /** Missing if it is computed. */
  specifier?: string;
  /** The specifier is a template, with a `*` for each expression. */
  isGlob: boolean;
  isStatic: boolean;
  /** `unknown` is for options that are not written out in the call. */
  keyword: 'none' | 'with' | 'assert' | 'unknown';
  /** It is computed, and its last part ends in `.json`. */
  endsInJson: boolean;
  /** It asks for a name, which no JSON module offers. */
  takesNames: boolean;
}

export interface Imports {
  imports: Import[];
  hasModuleSyntax: boolean;
}

/** Nothing if the text is not JavaScript. Lexing takes a small part of the time and memory of a parse. */
export function importsIn(text: string): Imports | undefined {
  try {
    const [found, , , hasModuleSyntax] = esModuleLexer().parse(text);
    const imports = found.flatMap((each) =>
      each.type === 'import-meta' ? [] : each.type === 'dynamic' ? call(text, each) : declaration(text, each),
    );
    return { imports, hasModuleSyntax };
  } catch {
    return undefined;
  }
}

function declaration(text: string, { specifier, start, end, importStart, attributesStart }: StaticImport): Import {
  const next = nextToken(text, end + 1);
  const asserts = text.startsWith('assert', next) && text[nextToken(text, next + 'assert'.length)] === '{';
  return {
    start: importStart,
    end: asserts ? next + 'assert'.length : end,
    specifier,
    isGlob: false,
    isStatic: true,
    keyword: asserts ? 'assert' : attributesStart === -1 ? 'none' : 'with',
    endsInJson: false,
    takesNames: /[{*]/.test(text.slice(importStart, start)),
  };
}

function call(
  text: string,
  { specifier, glob, start, end, importStart, importEnd, attributesStart }: DynamicImport,
): Import {
  const options = attributesStart === -1 ? '' : text.slice(attributesStart, importEnd - 1).trim();
  return {
    start: importStart,
    end: importEnd,
    specifier,
    isGlob: glob,
    isStatic: false,
    keyword: keywordOf(options),
    endsInJson: /\.json['"`]\s*$/.test(text.slice(start, end)),
    takesNames: false,
  };
}

function keywordOf(options: string): Import['keyword'] {
  if (options === '') return 'none';
  if (/\bwith\b/.test(options)) return 'with';
  return /^\{\s*['"]?assert\b/.test(options) ? 'assert' : 'unknown';
}
