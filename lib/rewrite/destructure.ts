import { identifiers } from '../libraries';
import {
  defaultLocalsOf,
  defaultValueLocalOf,
  type NamedSpecifier,
  namedSpecifiersOf,
  requestedName,
  specifiersOf,
} from '../syntax/bindings';
import { splice } from '../text/edits';
import type { ParsedModule } from '../syntax/module';
import type { ReferenceOf } from '../syntax/references';
import { braced } from '../syntax/style';
import { nextTokenPastComma, type Range } from '../text/scan';
import { nameOf, type Node, parentOf, rangeOf } from '../syntax/tree';
import { quoteOf, standardise } from './attributes';
import type { Draft } from './draft';
import { camelCase } from './names';
import { listRemovals, replacement } from './removal';
import { readThroughDefault } from './through-default';

type Declaration = ReferenceOf<'import' | 'export'>;

/** Why the names of a declaration can be neither destructured nor read through the default import. */
export function obstacleToDestructuring(module: ParsedModule, reference: Declaration): string | undefined {
  const { language, isNamedInOuterScript } = module.surroundings;
  if (parentOf(reference.node).type !== 'Program') return 'it stands in an ambient module';
  for (const specifier of namedSpecifiersOf(reference)) {
    if (specifier.type === 'ImportSpecifier' && isNamedInOuterScript?.(specifier.local.name)) {
      return `another script of this file uses \`${specifier.local.name}\`, and could not see a local constant`;
    }
    if (language === 'dts' && needsConstant(module, specifier)) return 'a declaration file cannot destructure';
  }
  return undefined;
}

/** The uses of an imported name that a constant in the script's body could not serve. */
function usesOutOfReach({ scopes, surroundings }: ParsedModule, specifier: NamedSpecifier): Node[] {
  const hasNoBody = surroundings.language === 'dts' || surroundings.takesOnlyImportsAndExports;
  const isPlainKey = identifiers().isIdentifierName(nameOf(requestedName(specifier)) ?? '');
  const uses = specifier.type === 'ImportSpecifier' ? (scopes.bindingOf(specifier.local)?.references ?? []) : [];
  return uses.filter((use) => {
    const { type } = parentOf(use);
    if (type === 'ExportSpecifier' || (!isPlainKey && /^(?:JSX\w+Element|JSXMember|TS)/.test(type))) return false;
    return hasNoBody || surroundings.isLifted?.(use);
  });
}

export function needsConstant(module: ParsedModule, specifier: NamedSpecifier): boolean {
  const { language, takesOnlyImportsAndExports, isLifted } = module.surroundings;
  if (specifier.type === 'ExportSpecifier' || !(language === 'dts' || takesOnlyImportsAndExports || isLifted))
    return true;
  const binding = module.scopes.bindingOf(specifier.local);
  if (!binding || binding.isVisibleOutside || (isLifted && binding.references.length === 0)) return true;
  return usesOutOfReach(module, specifier).length < binding.references.length;
}

/** Turns named imports or re-exports into a default import and a destructuring of it. */
export function destructure(draft: Draft, reference: Declaration, spelling: string): void {
  const { module } = draft;
  const { node } = reference;
  const own = defaultValueLocalOf(reference);
  const reused = own ? undefined : draft.existingDefault(spelling, 'json', node);
  const object = own?.name ?? reused ?? draft.names.forImport(spelling, 'json');
  draft.noteDefault(spelling, 'json', object);

  const named = namedSpecifiersOf(reference);
  for (const specifier of named) {
    const key = nameOf(requestedName(specifier)) ?? '';
    for (const use of usesOutOfReach(module, specifier)) readThroughDefault(draft, use, object, key);
  }
  const braces = bracesOf(module, reference);
  const constants = named.filter((specifier) => needsConstant(module, specifier));
  declare(draft, reference, braces, constants, object, own);

  // The braces move to the destructuring with their comments, so they go without a trace.
  if (constants.length > 0) draft.forgetComments(braces);
  if (reused !== undefined) return draft.removeStatement(node);
  // Test runners that compile to CommonJS do not hoist imports, so this one has to precede its destructuring.
  const isPlain = reference.attributes.clauses.every(({ entries }) => entries.size === 1);
  if (rangeOf(node).start > draft.endOfLeadingImports() && isPlain) {
    draft.removeStatement(node);
    return draft.addImport(draft.importText(object, spelling, 'json', quoteOf(draft, reference)));
  }
  const head = { start: rangeOf(node).start, end: braces.end };
  draft.replace(head, `import ${object}${/\w/.test(module.text.charAt(head.end)) ? ' ' : ''}`);
  standardise(draft, reference, spelling, 'json');
}

function declare(
  draft: Draft,
  reference: Declaration,
  braces: Range,
  constants: NamedSpecifier[],
  object: string,
  own: Node | undefined,
): void {
  const { module } = draft;
  const exported: string[] = [];
  const locals = new Map(constants.map((specifier) => [specifier, localFor(draft, specifier)]));
  const isDirect = [...locals].every(
    ([specifier, local]) => specifier.type === 'ExportSpecifier' && local === nameOf(specifier.exported),
  );
  const keyword = isDirect || module.surroundings.takesOnlyImportsAndExports ? 'export const' : 'const';
  if (constants.length > 0)
    draft.addStatement(`${keyword} ${patternOf(module, reference, braces, locals)} = ${object}`);

  for (const specifier of specifiersOf(reference)) {
    const local = locals.get(specifier as NamedSpecifier);
    if (
      'exported' in specifier &&
      (local === undefined || keyword === 'const' || local !== nameOf(specifier.exported))
    ) {
      const name = module.textOf(specifier.exported);
      exported.push((local ?? object) === name ? name : `${local ?? object} as ${name}`);
    }
  }
  for (const alias of defaultLocalsOf(reference))
    if (alias !== own) draft.addStatement(`const ${alias.name} = ${object}`);
  if (exported.length > 0) draft.addStatement(`export ${braced(exported.join(', '), module.style())}`);
}

function localFor({ names }: Draft, specifier: NamedSpecifier): string {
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

/** The declaration's own braces, with their layout and comments, respelt as a pattern. */
function patternOf(
  module: ParsedModule,
  reference: Declaration,
  braces: Range,
  locals: Map<NamedSpecifier, string>,
): string {
  const items = listed(reference);
  const edits = listRemovals(module, items, new Set(items.filter((item) => !locals.has(item as NamedSpecifier))));
  for (const [specifier, local] of locals) {
    const key = module.textOf(requestedName(specifier));
    edits.push(replacement(module, rangeOf(specifier), key === local ? local : `${key}: ${local}`));
  }
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - braces.start, end: edit.end - braces.start }));
  return splice(module.textOf(braces), shifted).text;
}
