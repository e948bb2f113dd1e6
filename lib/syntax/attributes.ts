import type * as t from '@babel/types';
import { matchAt, nextToken, type Range } from '../text/scan';
import type { ParsedModule } from './module';
import { DRAFT_ENTRIES } from './parse';
import { nameOf, type Node, rangeOf } from './tree';

/** One `with { … }` or `assert { … }`, after a declaration or inside the options of `import()`. */
export interface Clause {
  /** `draft` is the 2020 form: `with type: 'json'`, or `type` directly in the options. */
  keyword: 'with' | 'assert' | 'draft';
  /** The keyword, without its quotes. For `draft`, the entries that lack their wrapper. */
  range: Range;
  entries: Map<string, string | undefined>;
  /** In options, the property that holds the clause, or the `options.assert` that is given it. */
  holder?: t.ObjectProperty | t.MemberExpression;
  /** The offset of the brace that opens the entries, where they are written out. */
  brace?: number;
}

export interface Attributes {
  clauses: Clause[];
  /** The `type` that is asked for every time, under any spelling. */
  type?: string;
  /** The object literal given to `import()`, if it stands in the call. */
  options?: t.ObjectExpression;
  /** There are no attributes, and none can come from elsewhere. */
  isEmpty: boolean;
}

export const NO_ATTRIBUTES: Attributes = { clauses: [], isEmpty: true };

export const KEYWORD = /(?:with|assert)\b/y;
const draftEntries = new RegExp(DRAFT_ENTRIES, 'y');

const only = (clause: Clause): Attributes => ({
  clauses: [clause],
  type: clause.entries.get('type'),
  isEmpty: clause.entries.size === 0,
});

export function declaredAttributes(
  { text }: ParsedModule,
  declaration: { attributes?: t.ImportAttribute[] | null },
  source: Node,
): Attributes {
  const start = nextToken(text, rangeOf(source).end);
  const keyword = matchAt(KEYWORD, text, start) as 'with' | 'assert' | undefined;
  if (!keyword) return NO_ATTRIBUTES;
  const body = nextToken(text, start + keyword.length);
  if (text[body] === '{') {
    const entries = new Map(declaration.attributes?.map(({ key, value }) => [nameOf(key) ?? '', value.value]));
    const range = { start, end: start + keyword.length };
    return only({ keyword, range, entries, brace: body });
  }
  const draft = matchAt(draftEntries, text, body);
  if (draft === undefined) return NO_ATTRIBUTES;
  const entries = new Map(
    [...draft.matchAll(/\b(\w+)\s*:\s*['"]([^'"]*)/g)].map(([, key, value]) => [key ?? '', value]),
  );
  const range = { start: body, end: body + draft.length };
  return only({ keyword: 'draft', range, entries });
}
