// Finds a script's imports with a lexer, in a fraction of the time and memory of a parse.
import type { DynamicImport, StaticImport } from 'es-module-lexer';
import { esModuleLexer } from '../libraries';
import { blank, nextToken, type Range } from '../text/scan';

/** An import, a re-export, an `import()` or a `require`. Its range ends with the specifier, or with the call. */
export interface ScannedImport extends Range {
  form: 'static' | 'dynamic' | 'require';
  /** Missing if it is computed. */
  specifier?: string;
  /** The specifier is a template, with a `*` for each expression. */
  isGlob?: boolean;
  /** `unknown` is for options that are not written out in the call. */
  keyword: 'none' | 'with' | 'assert' | 'unknown';
  isTypeOnly?: boolean;
  /** It is computed, and its last part ends in `.json`. */
  endsInJson?: boolean;
  /** It asks for a name or a namespace, and not only for the default export. */
  takesNames?: boolean;
}

export interface Scan {
  imports: ScannedImport[];
  hasModuleSyntax: boolean;
  /** False where the lexer gave up, as at most JSX. The imports then include any that stand in a string. */
  isExact: boolean;
}

/** A call of `require`, but for TypeScript's `import a = require(…)`, which the lexer knows. */
const REQUIRE = /\b(?<!\bimport [\w$ ]{1,80}= ?)_{0,2}require\(/g;

const COMMENT_OR_TYPE_LINE = /^[ \t]*(?:\/\/|\/?\*|(?:im|ex)port type\b).*/gm;
const IMPORT_PATTERN =
  /\b(from|import(?:\s*\()?|require\s*\()\s*(['"`])([^'"`\r\n]{1,300})\2(?:\s*(?:,\s*\{\s*)?(with|assert)\b)?|\bimport\(\s*[\w$]/g;

export function scanImports(text: string): Scan {
  try {
    const [found, , , hasModuleSyntax] = esModuleLexer().parse(forLexer(text));
    const imports = found.flatMap((each) => {
      if (each.type === 'import-meta') return [];
      return each.type === 'dynamic' ? callOf(text, each) : declarationOf(text, each);
    });
    return { imports, hasModuleSyntax, isExact: true };
  } catch {
    const imports = importsByPattern(text);
    return { imports, hasModuleSyntax: imports.some(({ form }) => form === 'static'), isExact: false };
  }
}

/**
 * Works round three gaps of the lexer, and keeps all offsets: it does not know `require`, it does not know spaces past
 * Latin-1 such as a byte order mark, and it takes `...import(…)` for a method call.
 */
function forLexer(text: string): string {
  const spaced = text.replace(/[^\S\0-\xFF]/g, ' ').replace(/\.\.\.(?=\s|\/[/*]|(?:require|import)\b)/g, '   ');
  return text.includes('require(') ? spaced.replace(REQUIRE, (call) => 'import('.padStart(call.length)) : spaced;
}

/** Copies a substring, which in V8 keeps its whole source alive. The scans of 8,000 files then take 10 MB, not 42. */
export const copyOf = (slice: string): string => ` ${slice}`.slice(1);

function declarationOf(text: string, declaration: StaticImport): ScannedImport {
  const { specifier, start, end, importStart, attributesStart, typeOnly } = declaration;
  const next = nextToken(text, end + 1);
  const asserts = text.startsWith('assert', next) && text[nextToken(text, next + 'assert'.length)] === '{';
  const head = text.slice(importStart, start);
  return {
    form: head.includes('require') && head.includes('=') ? 'require' : 'static',
    start: importStart,
    end,
    specifier: copyOf(specifier),
    keyword: asserts ? 'assert' : attributesStart === -1 ? 'none' : 'with',
    isTypeOnly: typeOnly,
    takesNames: /[{*]/.test(head),
  };
}

function callOf(text: string, call: DynamicImport): ScannedImport {
  const { specifier, glob, start, end, importStart, importEnd, attributesStart, probablyTypeOnly } = call;
  const isImport = text.startsWith('import', importStart);
  return {
    form: isImport ? 'dynamic' : 'require',
    start: importStart,
    end: importEnd,
    specifier: specifier === undefined ? undefined : copyOf(specifier),
    isGlob: glob,
    keyword: keywordOf(attributesStart === -1 ? '' : text.slice(attributesStart, importEnd - 1).trim()),
    // To the lexer, `require('a').b` looks like the type `import('a').B`.
    isTypeOnly: isImport && probablyTypeOnly,
    endsInJson: /\.json['"`]\s*$/.test(text.slice(start, end)),
  };
}

function keywordOf(options: string): ScannedImport['keyword'] {
  if (options === '') return 'none';
  if (/\bwith\b/.test(options)) return 'with';
  return /^\{\s*['"]?assert\b/.test(options) ? 'assert' : 'unknown';
}

/** For a text that the lexer rejects. Imports of types are left out. */
function importsByPattern(text: string): ScannedImport[] {
  return [...text.replace(COMMENT_OR_TYPE_LINE, blank).matchAll(IMPORT_PATTERN)].map((match) => {
    const { 0: whole, 1: head = 'import(', 3: written, 4: keyword = 'none', index: start } = match;
    const specifier = written?.replace(/\$\{[^}]{0,300}\}/g, '*');
    return {
      form: head.startsWith('require') ? 'require' : head.endsWith('(') ? 'dynamic' : 'static',
      start,
      end: start + whole.length,
      specifier: specifier && copyOf(specifier),
      isGlob: specifier !== written,
      keyword: keyword as ScannedImport['keyword'],
    };
  });
}
