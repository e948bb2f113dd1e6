import type { Range } from '../text/scan';
import type { ParsedModule } from './module';
import { type Node, rangeOf } from './tree';

/** The file's code style, which new code follows. */
export interface Style {
  quote: string;
  semicolon: string;
  /** What stands just inside a pair of braces. */
  padding: string;
}

const ENDS_WITH_SEMICOLON = /^(?:Import|ExportAll|Variable|TSImportEquals)Declaration$|^ExpressionStatement$/;
const INLINE_OBJECT = /[=,] \{( ?)[\w$]+: /;

/** The quotes are taken from `specifiers` first, since other strings may be JSX attributes. */
export function styleOf(module: ParsedModule, specifiers: readonly Node[]): Style {
  const { text, program } = module;
  const quotes = specifiers.map((node) => text[rangeOf(node).start]);
  const statements = program.body.map((node) => (node.type === 'ExportNamedDeclaration' && node.declaration) || node);
  const sample = statements.find(({ type }) => ENDS_WITH_SEMICOLON.test(type) || type === 'ExportNamedDeclaration');
  const heads = statements.map(rangeOf).map(({ start, end }) => text.slice(start, Math.min(end, start + 100)));
  const braces = heads.map((head) => /^(?:import|export|const|let|var)[\w\s,$]*\{( ?)[^\s}]/.exec(head));
  return {
    quote: quotes.find((mark) => mark === '"' || mark === "'") ?? /['"]/.exec(text)?.[0] ?? "'",
    semicolon: !sample || text[statementRange(module, sample).end - 1] === ';' ? ';' : '',
    padding: (braces.find(Boolean) ?? INLINE_OBJECT.exec(text))?.[1] ?? ' ',
  };
}

/** A statement's range, without a `;` that opens the next line: that one guards the next statement. */
export function statementRange(module: ParsedModule, statement: Node): Range {
  const { start, end } = rangeOf(statement);
  if (module.text[end - 1] !== ';' || !module.lines().opensLine(end - 1)) return { start, end };
  let last = end - 1;
  for (const comment of module.commentsIn({ start, end }).reverse()) {
    if (module.text.slice(rangeOf(comment).end, last).trim() === '') last = rangeOf(comment).start;
  }
  return { start, end: start + module.text.slice(start, last).trimEnd().length };
}

export function quoted(value: string, quote: string): string {
  const escaped = JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"');
  return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
}

export function braced(content: string, { padding }: Style): string {
  return `{${padding}${content}${padding}}`;
}
