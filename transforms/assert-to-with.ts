import { hasStandardTwin } from '../lib/analysis/fallbacks';
import type { AnalysedModule } from '../lib/analysis/module';
import { destinationsOf, optionClausesOf } from '../lib/analysis/options';
import {
  type Asserted,
  cannotCompile,
  failsBuild,
  ON_A_SCRIPT,
  SEEN_ELSEWHERE,
  SWAP_CHECKS,
} from '../lib/decisions/clauses';
import { formOf } from '../lib/decisions/json-modules';
import { type Context, firstCaveat, manual, type Proposal, type Transform, unsafe } from '../lib/decisions/transform';
import { toWith } from '../lib/rewrite/attributes';
import { listRemovals } from '../lib/rewrite/removal';
import { jsDocOf } from '../lib/syntax/comments';
import type { ModuleReference } from '../lib/syntax/references';
import { ancestorsOf, isFunction, keyOf, type Node, parentOf, rangeOf } from '../lib/syntax/tree';
import { ASSERT_OPTION } from '../lib/text/clues';
import type { Range } from '../lib/text/scan';
import type { Change } from '../lib/toolchain/change';

const REMOVED = '`assert` was removed in Node 22; use `with`';
const REDUNDANT = '`assert` is redundant beside `with`, and TypeScript 6 rejects it';
const DRAFT = 'this is the 2020 draft of import attributes; use `with { … }`';
const TO_REQUIRE = 'this import compiles to a CommonJS `require`, which takes neither `with` nor `assert`';
const REMOVE_IT = manual('remove the clause, or compile to ES modules', 'with an attribute in CommonJS files');
const OUT_OF_SIGHT = unsafe('these look like the options of an `import()` that is out of sight');

// `@import … from 'x' assert {` and `{import('x', { assert:`, which TypeScript reads in JSDoc.
const IN_JSDOC =
  /(?:@import\s[^@'"]*|@\w+\s*\{[^@'"]{0,1000}import\(\s*)(['"])[^'"\n]*\1(?:[\s*]*|\s*,\s*\{\s*)assert(?=\s*[{:])/g;

// A declaration that opens its line, or an `import()` of a plain string, with `type` as the only attribute.
const PLAIN =
  /^(?:[^\S\r\n\u2028\u2029]*(?:import|export|\})[^'"`/\r\n\u2028\u2029]*(['"])[^'"\n]+\1[ \t]*|[^'"`/\r\n\u2028\u2029]*\bimport\(\s*(['"])[^'"\n]+\2\s*,\s*\{\s*)assert(?=\s*(?::\s*)?\{\s*['"]?type['"]?\s*:\s*['"]\w+['"]\s*(?:,\s*)?\})(?![^\n]*\bwith\s*:)/gm;

export const assertToWith: Transform = {
  name: 'assert-to-with',
  description: 'Turns import assertions, and the 2020 drafts, into import attributes',
  find(context) {
    // Options that are held in a variable are judged with the first call that is given them.
    const byPlace = new Map<number, Proposal | undefined>();
    for (const reference of context.module.references()) {
      const { clauses } = reference.attributes;
      const hasWith = clauses.some(({ keyword }) => keyword === 'with');
      for (const clause of clauses) {
        if (!byPlace.has(clause.range.start))
          byPlace.set(clause.range.start, proposalFor({ reference, clause }, hasWith, context));
      }
    }
    const found = [...byPlace.values()].filter((proposal) => proposal !== undefined);
    return [...found, ...inLooseOptions(context.module, byPlace), ...inJsDoc(context.module)];
  },
  findInSnippet: (text) =>
    [...text.matchAll(PLAIN)].map((match) => ({
      problem: REMOVED,
      edit: { ...keywordEnding(match, 0), text: 'with' },
    })),
};

function proposalFor(asserted: Asserted, hasWith: boolean, context: Context): Proposal | undefined {
  const { reference, clause } = asserted;
  const { keyword, range: at, entries } = clause;
  const change: Change = { form: formOf(reference), from: 'assert', type: entries.get('type') };
  if (keyword === 'assert' && hasWith) return besideWith(asserted, change, context);
  if (keyword === 'assert' && reference.form === 'dynamic' && hasStandardTwin(context.module, reference))
    return undefined;

  const stray = change.type === 'json' && !reference.isTypeOnly && [...entries.keys()].find((key) => key !== 'type');
  if (stray) {
    const problem = `Node, Deno and Chromium refuse the key \`${stray}\` on a JSON import`;
    if (keyword === 'with') return { at, severity: 'error', problem, caveat: manual('remove it') };
    return { at, severity: 'error', problem, caveat: manual('remove it, and write `with`'), change };
  }
  const isRequire = cannotCompile(reference, context);
  const fails = isRequire && failsBuild(asserted, context);
  if (keyword === 'with')
    return isRequire ? { at, severity: fails ? 'error' : 'note', problem: TO_REQUIRE, caveat: REMOVE_IT } : undefined;
  if (fails) return { at, severity: 'error', problem: TO_REQUIRE, caveat: REMOVE_IT, change };

  const caveat = firstCaveat(SWAP_CHECKS, asserted, context);
  const problem = keyword === 'draft' ? DRAFT : REMOVED;
  return {
    at,
    severity: caveat === ON_A_SCRIPT ? 'note' : 'error',
    problem: isRequire ? `${problem}, though neither compiles to a CommonJS \`require\`` : problem,
    caveat,
    change,
    rewrite: (draft) => toWith(draft, clause, takesOptions(reference)),
  };
}

const takesOptions = ({ form }: ModuleReference): boolean => form === 'dynamic' || form === 'type';

/** Options that choose between the two keys at run time are meant to serve old hosts too. */
function besideWith({ clause }: Asserted, change: Change, context: Context): Proposal | undefined {
  const { holder, range } = clause;
  const object = holder && parentOf(holder);
  if (object?.type !== 'ObjectExpression' || !object.properties.some((each) => keyOf(each) === 'with'))
    return undefined;
  return {
    at: range,
    severity: 'note',
    problem: REDUNDANT,
    caveat: destinationsOf(context.module, clause).elsewhere ? SEEN_ELSEWHERE : undefined,
    change,
    rewrite: (draft) => draft.add(...listRemovals(draft.module, object.properties, new Set([holder as Node]))),
  };
}

/** `{ assert: { type } }` that no `import()` leads back to. With other keys it is something else, such as a webpack rule. */
function inLooseOptions(module: AnalysedModule, judged: ReadonlyMap<number, unknown>): Proposal[] {
  const clauses = ASSERT_OPTION.test(module.text) ? optionClausesOf(module) : [];
  // Code that spells options both ways does so on purpose.
  const standard = new Set(
    clauses.flatMap(({ keyword, holder }) => (keyword === 'with' && holder ? neighbourhoodOf(holder) : [])),
  );
  return clauses.flatMap((clause): Proposal[] => {
    const { range, entries, holder } = clause;
    const type = entries.get('type');
    const object = parentOf(holder as Node);
    const isAlone =
      object.type !== 'ObjectExpression' ||
      object.properties.every((each) => each === holder || each.type === 'SpreadElement');
    if (judged.has(range.start) || !isAlone || entries.size > 1 || (type !== 'json' && type !== 'css')) return [];
    if (clause.keyword !== 'assert' || standard.has(neighbourhoodOf(holder as Node))) return [];
    const { toImport, elsewhere } = destinationsOf(module, clause);
    if (!toImport && !elsewhere) return [];
    return [
      {
        at: range,
        severity: 'error',
        problem: REMOVED,
        caveat: elsewhere ? OUT_OF_SIGHT : undefined,
        change: { form: 'dynamic', from: 'assert', type },
        rewrite: (draft) => toWith(draft, clause, true),
      },
    ];
  });
}

/** The function that code stands in, or else its top-level statement. */
function neighbourhoodOf(node: Node): Node {
  return [...ancestorsOf(node)].find((above) => isFunction(above) || parentOf(above).type === 'Program') ?? node;
}

function inJsDoc(module: AnalysedModule): Proposal[] {
  const comments = jsDocOf(module).filter(({ value }) => value.includes('assert'));
  return comments.flatMap((comment) =>
    [...comment.value.matchAll(IN_JSDOC)].map((match): Proposal => {
      const at = keywordEnding(match, rangeOf(comment).start + '/*'.length);
      return {
        at,
        severity: 'error',
        problem: REMOVED,
        change: { form: 'static', from: 'assert', type: undefined },
        rewrite: (draft) => draft.add({ ...at, text: 'with' }),
      };
    }),
  );
}

/** The range of the `assert` that ends a match, in a text that starts at `offset`. */
function keywordEnding(match: RegExpExecArray, offset: number): Range {
  const end = offset + match.index + match[0].length;
  return { start: end - 'assert'.length, end };
}
