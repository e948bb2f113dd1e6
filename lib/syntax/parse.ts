import type { ParseError, ParserOptions, ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import type { Language } from '../formats/format';
import { babelParser } from '../libraries';
import { SourceError, TOO_DEEP } from '../source-error';
import { blank } from '../text/scan';

interface Parsed {
  ast: File;
  /** How many recoverable errors were ignored. An edit must not add to them. */
  tolerated: number;
}

/**
 * Regular expression source for the white space and comments between two tokens. It is tried inside strings too,
 * where `//` can open a 5 MB line, so the length of a comment is limited.
 */
const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/)){0,4000}\*/|//.{0,1000}(?![^\n\r]))*`;
const STRING = String.raw`(?:'[^'\n]*'|"[^"\n]*")`;
const DRAFT_ENTRY = String.raw`\w+${GAP}:${GAP}${STRING}`;

/** What follows `with` in the 2020 draft: `type: "json"`, with no braces. */
export const DRAFT_ENTRIES = `(?=type\\b)${DRAFT_ENTRY}(?:${GAP},${GAP}${DRAFT_ENTRY})*`;

const DRAFT_CLAUSE = new RegExp(`(['"]${GAP})(with\\b${GAP}${DRAFT_ENTRIES})`, 'g');
const TYPE_IMPORT_ASSERT = new RegExp(`(import${GAP}\\(${GAP}${STRING}${GAP},${GAP}\\{${GAP})assert(?=${GAP}:)`, 'g');
const ASSERT_ON_NEXT_LINE = new RegExp(`(['"]${GAP})assert(?=${GAP}\\{)`, 'g');

const COMMON_PLUGINS: ParserPlugin[] = [
  'decorators',
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'explicitResourceManagement',
  'exportDefaultFrom',
  'sourcePhaseImports',
];

const DIALECTS: Record<Language, ParserPlugin[][]> = {
  js: [
    ['jsx'],
    ['jsx', 'flow'],
    ['jsx', ['flow', { all: true }], 'doExpressions', 'functionBind', 'throwExpressions'],
    ['jsx', 'typescript'],
    ['typescript'],
  ],
  ts: [['typescript'], ['jsx', 'typescript']],
  tsx: [['jsx', 'typescript'], ['typescript']],
  dts: [[['typescript', { dts: true }]]],
};

// With these errors ignored, the `decorators` plugin parses legacy decorators too.
const TOLERATED = new Set(['UnsupportedParameterDecorator', 'DecoratorArgumentsOutsideParentheses']);

// Babel rejects merged declarations, which TypeScript accepts. Checking TypeScript is left to tsc.
const TOLERATED_IN_TYPESCRIPT = new Set(['VarRedeclaration', 'DuplicateExport', 'DuplicateDefaultExport']);

const OPTIONS: ParserOptions = {
  allowAwaitOutsideFunction: true,
  allowNewTargetOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
  attachComment: false,
  createImportExpressions: true,
  errorRecovery: true,
};

/** Tries each dialect of the language, as a module and as a script. The error is that of the try that got furthest. */
export function parse(text: string, language: Language): Parsed {
  let furthest: ParseError | undefined;
  // Under the pragma, `f<T>(x)` is a call, though it also parses as two comparisons.
  const isFlow = language === 'js' && text.includes('@flow');
  for (const plugins of DIALECTS[language].slice(isFlow ? 1 : 0)) {
    for (const [input, sourceType] of parserInputsOf(text)) {
      const result = attempt(input, language, { ...OPTIONS, sourceType, plugins: [...COMMON_PLUGINS, ...plugins] });
      if ('ast' in result) return result;
      if (!furthest || result.loc.index > furthest.loc.index) furthest = result;
    }
  }
  throw new SourceError(`does not parse: ${furthest?.message.replace(/\.? \(\d+:\d+\)$/, '')}`, furthest?.loc.index);
}

function* parserInputsOf(original: string): Generator<[string, 'module' | 'script']> {
  // Babel takes a shebang only at offset 0, where a byte-order mark may stand.
  const text = original.startsWith('\uFEFF#!') ? ` //${original.slice(3)}` : original;
  yield [text, 'module'];
  const masked = maskUnparsableClauses(text);
  if (masked !== text) yield [masked, 'module'];
  yield [masked, 'script'];
}

/** Hides the clauses that Babel has no option for. Offsets stay, so they are read from the real text later. */
function maskUnparsableClauses(text: string): string {
  return text
    .replace(DRAFT_CLAUSE, (_, before: string, clause: string) => before + blank(clause))
    .replace(TYPE_IMPORT_ASSERT, '$1with  ')
    .replace(ASSERT_ON_NEXT_LINE, '$1with  ');
}

function attempt(text: string, language: Language, options: ParserOptions): Parsed | ParseError {
  try {
    const ast = babelParser().parse(text, options);
    const errors = ast.errors ?? [];
    const isTolerated = ({ reasonCode, syntaxPlugin }: ParseError & { syntaxPlugin?: string }): boolean =>
      TOLERATED.has(reasonCode) ||
      (language !== 'js' && (syntaxPlugin === 'typescript' || TOLERATED_IN_TYPESCRIPT.has(reasonCode)));
    return errors.find((error) => !isTolerated(error)) ?? { ast, tolerated: errors.length };
  } catch (error) {
    if (error instanceof SyntaxError && 'loc' in error) return error as unknown as ParseError;
    if (error instanceof RangeError) throw new SourceError(TOO_DEEP);
    throw error;
  }
}
