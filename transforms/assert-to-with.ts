import { isFallbackForWith } from '../lib/analysis/fallbacks';
import type { AnalysedModule } from '../lib/analysis/module';
import { destinationsOf, optionClausesOf } from '../lib/analysis/options';
import type { Context, Proposal, Transform } from '../lib/engine/transform';
import { manual, unsafe } from '../lib/reason';
import { toWith } from '../lib/rewrite/attributes';
import { listRemovals } from '../lib/rewrite/removal';
import type { Clause } from '../lib/syntax/attributes';
import { directivesOn, jsDocOf } from '../lib/syntax/comments';
import { isEsmReference, type ModuleReference } from '../lib/syntax/references';
import { ancestorsOf, isFunction, keyOf, type Node, parentOf, rangeOf } from '../lib/syntax/tree';
import { ASSERT_OPTION } from '../lib/text/hints';
import type { Range } from '../lib/text/scan';
import type { Fix } from '../lib/tools/fix';
import { emitterOf } from '../lib/tools/near';
import { compilesToRequire, shapeOf } from './checks/json-modules';

const REMOVED = '`assert` was removed in Node 22';
const REDUNDANT = 'This `assert` does no harm beside `with`, but TypeScript 6 rejects it';
const IGNORED = 'This import works, since Node 22 ignores its `assert`';
const UNTRACED = 'If these options reach an `import()`, it fails on Node 22, which ignores their `assert`';
const DRAFT = 'This is the 2020 draft of import attributes, which no host takes';
const IN_COMMONJS = 'An attribute does not compile to CommonJS';
const IN_CHECKED_COMMONJS = 'This attribute works as long as tsc does not emit the file';

const REASONS = {
  sharedOptions: unsafe('shared-options', {
    message: 'other code uses these options too, and would see the new key',
    advice: 'if no other code reads `assert` from them, use --unsafe',
    example: "export const options = { assert: { type: 'json' } };\nawait import('./data.json', options);",
  }),
  untraced: unsafe('import-out-of-sight', {
    message: 'no `import()` in this file is seen to take these options',
    advice: 'if they do go to an `import()`, use --unsafe',
    example: "load('./data.json', { assert: { type: 'json' } });",
  }),
  onScript: unsafe('assert-on-script', {
    message: 'the file is a script, which Node would refuse as JSON under `with`',
    advice: 'remove the options',
    example: "await import('./config.js', { assert: { type: 'json' } });",
  }),
  unknownKey: manual('unknown-attribute', {
    message: 'nothing standard does the work of that key',
    advice: 'remove the key, and write `with`',
    example: "import data from './data.json' assert { type: 'json', integrity: 'sha384-…' };",
  }),
  inCommonJs: manual('attribute-in-commonjs', {
    message: 'TypeScript compiles this import to `require`, which takes neither `with` nor `assert`',
    advice: 'remove the clause, or compile to ES modules',
    example: "// With `module: commonjs`\nimport data from './data.json' with { type: 'json' };",
  }),
};

// `@import … from 'x' assert {` and `{import('x', { assert:`, which TypeScript reads in JSDoc.
const IN_JSDOC =
  /(?:@import\s[^@'"]*|@\w+\s*\{[^@'"]{0,1000}import\(\s*)(['"])[^'"\n]*\1(?:[\s*]*|\s*,\s*\{\s*)assert(?=\s*[{:])/g;

// A declaration that opens its line, or an `import()` of a plain string, with `type` as the only attribute.
const IN_SNIPPET =
  /^(?:[^\S\r\n\u2028\u2029]*(?:import|export|\})[^'"`/\r\n\u2028\u2029]*(['"])[^'"\n]+\1[ \t]*|[^'"`/\r\n\u2028\u2029]*\bimport\(\s*(['"])[^'"\n]+\2\s*,\s*\{\s*)assert(?=\s*(?::\s*)?\{\s*['"]?type['"]?\s*:\s*['"]\w+['"]\s*(?:,\s*)?\})(?![^\n]*\bwith\s*:)/gm;

export const assertToWith: Transform = {
  name: 'assert-to-with',
  description: 'Turns import assertions, and the 2020 drafts, into import attributes',
  summary: 'assert → with',
  example: {
    before: "import data from './data.json' assert { type: 'json' };",
    after: "import data from './data.json' with { type: 'json' };",
  },
  reasons: Object.values(REASONS),
  find(context) {
    // Options that are held in a variable are judged with the first call that is given them.
    const byPlace = new Map<number, Proposal | undefined>();
    for (const reference of context.module.references()) {
      for (const clause of reference.attributes.clauses) {
        if (!byPlace.has(clause.range.start)) byPlace.set(clause.range.start, proposalFor(reference, clause, context));
      }
    }
    const found = [...byPlace.values()].filter((proposal) => proposal !== undefined);
    return [...found, ...inUntracedOptions(context.module, byPlace), ...inJsDoc(context.module)];
  },
  findInSnippet: (text) =>
    [...text.matchAll(IN_SNIPPET)].map((match) => ({
      problem: REMOVED,
      edit: { ...keywordEnding(match, 0), text: 'with' },
    })),
};

function proposalFor(reference: ModuleReference, clause: Clause, context: Context): Proposal | undefined {
  const { form, specifier, attributes } = reference;
  const { keyword, range: at, entries } = clause;
  const target = { specifier: specifier.text };
  const fix: Fix = { ...shapeOf(reference, context.module), from: 'assert', type: entries.get('type'), target };
  const hasWith = attributes.clauses.some((each) => each.keyword === 'with');
  if (keyword === 'assert' && hasWith) return besideWith(clause, fix, context);
  if (keyword === 'assert' && form === 'dynamic' && isFallbackForWith(context.module, reference)) return undefined;

  const unknownKey = fix.type === 'json' && !reference.isTypeOnly && [...entries.keys()].find((key) => key !== 'type');
  if (unknownKey) {
    const problem = `Node, Deno and Chromium refuse the key \`${unknownKey}\` on a JSON import`;
    return { at, severity: 'error', problem, reasons: [REASONS.unknownKey] };
  }
  const isRequire = cannotCompile(reference, context);
  if (isRequire && failsBuild(reference, context))
    return { at, severity: 'error', stopsBuild: true, problem: IN_COMMONJS, reasons: [REASONS.inCommonJs] };
  if (keyword === 'with')
    return isRequire
      ? { at, severity: 'note', problem: IN_CHECKED_COMMONJS, reasons: [REASONS.inCommonJs] }
      : undefined;

  const isOnScript = form === 'dynamic' && fix.type === 'json' && /\.[cm]?js$/.test(specifier.text);
  const isShared = destinationsOf(context.module, clause).elsewhere;
  const removed = keyword === 'draft' ? DRAFT : REMOVED;
  const problem = isRequire ? `${removed}, and neither it nor \`with\` compiles to a CommonJS \`require\`` : removed;
  return {
    at,
    ...(isOnScript ? { severity: 'note', problem: IGNORED } : { severity: 'error', problem }),
    reasons: [isOnScript && REASONS.onScript, isShared && REASONS.sharedOptions],
    fix,
    rewrite: (editor) => toWith(editor, clause, form === 'dynamic' || form === 'type'),
  };
}

/** Whether TypeScript turns the reference into a `require`, which has no place for an attribute under either keyword. */
function cannotCompile(reference: ModuleReference, context: Context): boolean {
  if (!isEsmReference(reference) || reference.isTypeOnly || !/\.(?:cts|tsx?)$/.test(context.file.path)) return false;
  return context.module.surroundings.language !== 'dts' && compilesToRequire(context, reference);
}

/** Whether that stops a build. Where another tool emits the code, or a comment silences tsc, the project works. */
function failsBuild({ node }: ModuleReference, { module, source }: Context): boolean {
  const isSilenced = directivesOn(module, node).some(({ name }) => name.startsWith('@ts-'));
  return emitterOf(source)?.emits === true && !isSilenced;
}

/** Options that choose between the two keys at run time are meant to serve old hosts too. */
function besideWith(clause: Clause, fix: Fix, context: Context): Proposal | undefined {
  const { holder, range } = clause;
  const object = holder && parentOf(holder);
  if (object?.type !== 'ObjectExpression' || !object.properties.some((each) => keyOf(each) === 'with'))
    return undefined;
  return {
    at: range,
    severity: 'note',
    problem: REDUNDANT,
    reasons: [destinationsOf(context.module, clause).elsewhere && REASONS.sharedOptions],
    fix,
    rewrite: (editor) => editor.add(...listRemovals(editor.module, object.properties, new Set([holder as Node]))),
  };
}

/**
 * `{ assert: { type } }` that no `import()` leads back to. With other keys it is something else, such as a webpack
 * rule.
 */
function inUntracedOptions(module: AnalysedModule, judged: ReadonlyMap<number, unknown>): Proposal[] {
  const clauses = ASSERT_OPTION.test(module.text) ? optionClausesOf(module) : [];
  // Code that spells options both ways does so on purpose.
  const standard = new Set(
    clauses.flatMap(({ keyword, holder }) => (keyword === 'with' && holder ? enclosingCodeOf(holder) : [])),
  );
  return clauses.flatMap((clause): Proposal[] => {
    const { range, entries, holder } = clause;
    const type = entries.get('type');
    const object = parentOf(holder as Node);
    const isAlone =
      object.type !== 'ObjectExpression' ||
      object.properties.every((each) => each === holder || each.type === 'SpreadElement');
    if (judged.has(range.start) || !isAlone || entries.size > 1 || (type !== 'json' && type !== 'css')) return [];
    if (clause.keyword !== 'assert' || standard.has(enclosingCodeOf(holder as Node))) return [];
    const { toImport, elsewhere } = destinationsOf(module, clause);
    if (!toImport && !elsewhere) return [];
    return [
      {
        at: range,
        ...(toImport ? { severity: 'error', problem: REMOVED } : { severity: 'note', problem: UNTRACED }),
        reasons: [elsewhere && REASONS[toImport ? 'sharedOptions' : 'untraced']],
        fix: { form: 'dynamic', from: 'assert', type },
        rewrite: (editor) => toWith(editor, clause, true),
      },
    ];
  });
}

/** The function that code stands in, or else its top-level statement. */
function enclosingCodeOf(node: Node): Node {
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
        fix: { form: 'static', from: 'assert', type: undefined },
        rewrite: (editor) => editor.add({ ...at, text: 'with' }),
      };
    }),
  );
}

/** The range of the `assert` that ends a match, in a text that starts at `offset`. */
function keywordEnding(match: RegExpExecArray, offset: number): Range {
  const end = offset + match.index + match[0].length;
  return { start: end - 'assert'.length, end };
}
