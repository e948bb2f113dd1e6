import type { Comment } from '@babel/types';
import type { AnalysedModule } from '../analysis/module';
import { commentsOf } from '../syntax/comments';
import {
  defaultLocalsOf,
  defaultValueLocalOf,
  type NamedSpecifier,
  requestedName,
  specifiersOf,
} from '../syntax/imported-names';
import type { ParsedModule } from '../syntax/module';
import type { ReferenceOf } from '../syntax/references';
import { braced } from '../syntax/style';
import { nameOf, type Node, rangeOf } from '../syntax/tree';
import { splice } from '../text/edits';
import { nextTokenPastComma, type Range } from '../text/scan';
import { quoteOf, standardise } from './attributes';
import type { Editor } from './editor';
import { camelCase } from './names';
import { listRemovals, replacement } from './removal';
import { keyRead } from './through-default';

const PRINT_WIDTH = 80;

type Declaration = ReferenceOf<'import' | 'export'>;

/** What becomes of the names of one declaration. */
export interface Destructuring {
  reference: Declaration;
  /** The names that are declared as constants. */
  constants: NamedSpecifier[];
  /** The uses that read their key from the default import instead. */
  reads: { use: Node; key: string }[];
  /** The comments that move to the constants, and those that both statements need. */
  moved: Comment[];
  copied: Comment[];
  /** `const a = data.a`, for a bundler that drops unused keys only then. */
  readsEachKey?: boolean;
  omitsAttribute?: boolean;
}

/** Turns named imports or re-exports into a default import and a destructuring of it. */
export function destructure(editor: Editor, plan: Destructuring, specifier: string): void {
  const { module } = editor;
  const { reference, constants } = plan;
  const { node } = reference;
  const own = defaultValueLocalOf(reference);
  const reused = own ? undefined : editor.existingDefault(specifier, 'json', node);
  const object = own?.name ?? reused ?? editor.names.forImport(specifier, 'json');
  editor.noteDefault(specifier, 'json', object);
  for (const { use, key } of plan.reads) editor.replaceUse(use, keyRead(editor, object, key));

  const braces = bracesOf(module, reference);
  const { above, after } = commentsOf(module, node);
  const moved = new Set(plan.moved);
  const moving = [...above, ...after].filter((comment) => reused !== undefined || moved.has(comment));
  const carried = new Set([...editor.take(moving), ...plan.copied]);
  const [pattern, ...others] = statementsFor(editor, plan, object);
  if (pattern !== undefined) {
    const isCarried = (comment: Comment): boolean => carried.has(comment);
    editor.addStatement({ code: pattern, above: above.filter(isCarried), after: after.filter(isCarried) });
  }
  for (const code of others) editor.addStatement({ code });

  // The braces move to the destructuring with their comments, so those are not kept here.
  if (constants.length > 0 && !plan.readsEachKey) editor.take(module.commentsIn(braces));
  if (reused !== undefined) return editor.remove(node);
  // Test runners that compile to CommonJS do not hoist imports, so this one has to precede its destructuring.
  const isPlain = reference.attributes.clauses.every(({ entries }) => entries.size === 1);
  if (rangeOf(node).start > editor.endOfLeadingImports() && isPlain && pattern !== undefined) {
    const code = plan.omitsAttribute
      ? `import ${object} from ${module.sourceOf(reference.specifier.node)}`
      : editor.importText(object, specifier, 'json', quoteOf(editor, reference));
    editor.addImport({ code, specifier, ...editor.takeCommentsOf(node) }, node);
    return editor.remove(node);
  }
  const head = { start: rangeOf(node).start, end: braces.end };
  editor.replace(head, `import ${object}${/\w/.test(module.text.charAt(head.end)) ? ' ' : ''}`);
  if (!plan.omitsAttribute) standardise(editor, reference, specifier, 'json');
}

function statementsFor(editor: Editor, plan: Destructuring, object: string): string[] {
  const { module } = editor;
  const { reference, constants } = plan;
  const locals = new Map(constants.map((specifier) => [specifier, localFor(editor, specifier)]));
  const isDirect = [...locals].every(
    ([specifier, local]) => specifier.type === 'ExportSpecifier' && local === nameOf(specifier.exported),
  );
  const keyword = isDirect || module.surroundings.takesOnlyImportsAndExports ? 'export const' : 'const';
  const exported = specifiersOf(reference).flatMap((specifier) => {
    const local = locals.get(specifier as NamedSpecifier);
    if (!('exported' in specifier) || (keyword !== 'const' && local === nameOf(specifier.exported))) return [];
    const name = module.sourceOf(specifier.exported);
    return (local ?? object) === name ? name : `${local ?? object} as ${name}`;
  });
  const aliases = defaultLocalsOf(reference).filter((local) => local.name !== object && !editor.rename(local, object));
  const declare = (target: string, value: string): string => `${keyword} ${target} = ${value}`;
  const keyOf = (specifier: NamedSpecifier): string => nameOf(requestedName(specifier)) ?? '';
  const declarations =
    plan.readsEachKey || locals.size === 0
      ? [...locals].map(([specifier, local]) => declare(local, keyRead(editor, object, keyOf(specifier))))
      : [declare(patternOf(module, reference, locals, `${declare('', object)};`), object)];
  return [
    ...declarations,
    ...aliases.map(({ name }) => `const ${name} = ${object}`),
    ...(exported.length > 0 ? [`export ${braced(exported.join(', '), module.style())}`] : []),
  ];
}

function localFor({ names }: Editor, specifier: NamedSpecifier): string {
  if (specifier.type === 'ImportSpecifier') return specifier.local.name;
  const exported = nameOf(specifier.exported) ?? '';
  if (names.tryToTake(exported)) return exported;
  const key = camelCase(nameOf(specifier.local) ?? '');
  return names.claim(key, `${key}Value`);
}

function listed(reference: Declaration): Node[] {
  return specifiersOf(reference).filter(({ type }) => type === 'ImportSpecifier' || type === 'ExportSpecifier');
}

function bracesOf({ text }: ParsedModule, reference: Declaration): Range {
  const [first] = specifiersOf(reference);
  const start = nextTokenPastComma(
    text,
    first?.type.endsWith('DefaultSpecifier') ? rangeOf(first).end : rangeOf(reference.node).start + 'import'.length,
  );
  const close = nextTokenPastComma(text, rangeOf(listed(reference).at(-1) as Node).end);
  return { start, end: close + 1 };
}

/** The declaration's own braces, with their layout and comments, written as a pattern. `rest` is the rest of its line. */
function patternOf(
  module: AnalysedModule,
  reference: Declaration,
  locals: Map<NamedSpecifier, string>,
  rest: string,
): string {
  const braces = bracesOf(module, reference);
  const items = listed(reference);
  const edits = listRemovals(module, items, new Set(items.filter((item) => !locals.has(item as NamedSpecifier))));
  const entries = [...locals].map(([specifier, local]) => {
    const key = module.sourceOf(requestedName(specifier));
    const entry = key === local ? local : `${key}: ${local}`;
    edits.push(replacement(module, rangeOf(specifier), entry));
    return entry;
  });
  // Prettier joins the lines of a pattern that fits in one, and a lint that runs it would then fail.
  const oneLine = braced(entries.join(', '), module.style());
  const fits = (module.lines().indentAt(braces.start) + oneLine + rest).length <= PRINT_WIDTH;
  if (fits && module.sourceOf(braces).includes('\n') && module.commentsIn(braces).length === 0) return oneLine;
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - braces.start, end: edit.end - braces.start }));
  return splice(module.sourceOf(braces), shifted).text;
}
