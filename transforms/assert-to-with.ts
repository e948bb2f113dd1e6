import { formOf } from '../lib/decisions/json-modules';
import type { Draft } from '../lib/rewrite/draft';
import { listRemovals } from '../lib/rewrite/removal';
import type { Clause } from '../lib/syntax/attributes';
import type { ParsedModule } from '../lib/syntax/module';
import type { ModuleReference } from '../lib/syntax/references';
import type { Change } from '../lib/toolchain/change';
import { braced } from '../lib/syntax/style';
import type { Range } from '../lib/text/scan';
import { type Node, parentOf, rangeOf } from '../lib/syntax/tree';
import { type Caveat, manual, type Proposal, type Transform, unsafe } from '../lib/decisions/transform';

const REMOVED = '`assert` was removed in Node 22; use `with`';
const REDUNDANT = '`assert` is redundant beside `with`, and TypeScript 6 rejects it';
const DRAFT = 'this is the 2020 draft of import attributes; use `with { … }`';
const SHARED = unsafe('other code uses these options too, and would see the new key');
const NOT_JSON = unsafe('Node 22 ignores this key and loads the script, but would refuse it as JSON under `with`');

// `@import … from 'x' assert {` and `{import('x', { assert:`, which TypeScript reads in JSDoc.
const IN_JSDOC =
  /(?:@import\s[^@'"]*|@\w+\s*\{[^@'"]*import\(\s*)(['"])[^'"\n]*\1(?:[\s*]*|\s*,\s*\{\s*)assert(?=\s*[{:])/g;

// A declaration that opens its line, or an `import()` of a plain string, with `type` as the only attribute.
const PLAIN =
  /^(?:[^\S\n]*(?:import|export|\})[^'"`/\n]*(['"])[^'"\n]+\1[ \t]*|[^'"`/\n]*\bimport\(\s*(['"])[^'"\n]+\2\s*,\s*\{\s*)assert(?=\s*:?\s*\{\s*['"]?type['"]?\s*:\s*['"]\w+['"]\s*,?\s*\})(?![^\n]*\bwith\s*:)/gm;

export const assertToWith: Transform = {
  name: 'assert-to-with',
  description: 'Turns import assertions, and the 2020 drafts, into import attributes',
  find({ module }) {
    // Options held in a constant are met once for each call that uses them.
    const byPlace = new Map<number, Proposal>();
    for (const reference of module.references()) {
      for (const clause of reference.attributes.clauses) {
        const proposal = proposalFor(reference, clause);
        if (proposal && !byPlace.get(clause.range.start)?.caveat) byPlace.set(clause.range.start, proposal);
      }
    }
    return [...byPlace.values(), ...inJsDoc(module)];
  },
  findInSnippet: (text) =>
    [...text.matchAll(PLAIN)].map((match) => ({
      problem: REMOVED,
      edit: { ...keywordEnding(match, 0), text: 'with' },
    })),
};

function proposalFor(reference: ModuleReference, clause: Clause): Proposal | undefined {
  const { keyword, range: at, entries, property } = clause;
  const change: Change = { form: formOf(reference), from: 'assert', type: entries.get('type') };
  const standard = reference.attributes.clauses.filter((other) => other.keyword === 'with');
  if (keyword === 'assert' && property && standard.length > 0) {
    const object = parentOf(property);
    // Options that choose between the two keys at run time are meant to serve old hosts too.
    if (
      object.type !== 'ObjectExpression' ||
      !standard.some((other) => object.properties.includes(other.property as never))
    )
      return undefined;
    const rewrite = (draft: Draft): void =>
      draft.add(...listRemovals(draft.module, object.properties, new Set<Node>([property])));
    return {
      at,
      severity: 'note',
      problem: REDUNDANT,
      caveat: reference.attributes.isShared ? SHARED : undefined,
      change,
      rewrite,
    };
  }

  const stray =
    entries.get('type') === 'json' && !reference.isTypeOnly && [...entries.keys()].find((key) => key !== 'type');
  if (stray) {
    const caveat = manual(keyword === 'with' ? 'remove it' : 'remove it, and write `with`');
    return {
      at,
      severity: 'error',
      problem: `Node, Deno and Chromium refuse the key \`${stray}\` on a JSON import`,
      caveat,
    };
  }
  if (keyword === 'with') return undefined;
  const caveat = caveatFor(reference, clause);
  const rewrite = (draft: Draft): void => respell(draft, reference, clause);
  return {
    at,
    severity: caveat === NOT_JSON ? 'note' : 'error',
    problem: keyword === 'draft' ? DRAFT : REMOVED,
    caveat,
    change,
    rewrite,
  };
}

function caveatFor({ form, attributes, specifier }: ModuleReference, { entries }: Clause): Caveat | undefined {
  if (form === 'dynamic' && entries.get('type') === 'json' && /\.[cm]?js$/.test(specifier.text)) return NOT_JSON;
  return attributes.isShared ? SHARED : undefined;
}

function respell(draft: Draft, { form }: ModuleReference, { keyword, range, property }: Clause): void {
  if (keyword === 'assert') return draft.replace(range, property?.shorthand ? 'with: assert' : 'with');
  const isOption = form === 'dynamic' || form === 'type';
  const [open = '', close = ''] = braced(isOption ? 'with: \0' : '\0', draft.module.style()).split('\0');
  draft.insert(range.start, open);
  draft.insert(range.end, close);
}

function inJsDoc({ comments }: ParsedModule): Proposal[] {
  return comments.flatMap((comment) => {
    if (comment.type !== 'CommentBlock' || !comment.value.startsWith('*') || !comment.value.includes('assert'))
      return [];
    return [...comment.value.matchAll(IN_JSDOC)].map((match): Proposal => {
      const at = keywordEnding(match, rangeOf(comment).start + '/*'.length);
      const rewrite = (draft: Draft): void => draft.add({ ...at, text: 'with' });
      return {
        at,
        severity: 'error',
        problem: REMOVED,
        change: { form: 'static', from: 'assert', type: undefined },
        rewrite,
      };
    });
  });
}

/** The range of the `assert` that ends a match, in a text that starts at `offset`. */
function keywordEnding(match: RegExpExecArray, offset: number): Range {
  const end = offset + match.index + match[0].length;
  return { start: end - 'assert'.length, end };
}
