import type * as t from '@babel/types';
import type { ParsedModule } from './module';
import { DRAFT_ENTRIES } from './parse';
import { isWritten } from './scopes';
import { matchAt, nextToken, type Range } from '../text/scan';
import { dottedName, keyOf, nameOf, type Node, parentOf, rangeOf, stringValue, withoutTypes, withTypes } from './tree';

/** One `with { … }` or `assert { … }`, after a declaration or inside the options of `import()`. */
export interface Clause {
  /** `draft` is the 2020 form: `with type: 'json'`, or `type` directly in the options. */
  keyword: 'with' | 'assert' | 'draft';
  /** The keyword, without its quotes. For `draft`, the entries that lack their wrapper. */
  range: Range;
  entries: Map<string, string | undefined>;
  /** In options, the property that holds the clause. */
  property?: t.ObjectProperty;
  /** The offset of the brace that opens the entries, where they are written out. */
  brace?: number;
}

export interface Attributes {
  clauses: Clause[];
  /** The object literal given to `import()`, if that is all it can be given. */
  options?: t.ObjectExpression;
  /** There may be attributes that cannot be read from the source. */
  isOpaque: boolean;
  /** The options stand in a variable that other code uses too. */
  isShared: boolean;
}

export const NO_ATTRIBUTES: Attributes = { clauses: [], isOpaque: false, isShared: false };

const KEYWORD = /(?:with|assert)\b/y;
const draftEntries = new RegExp(DRAFT_ENTRIES, 'y');

/** The `type` that the reference asks for, under any spelling. */
export function typeOf({ clauses }: Attributes): string | undefined {
  return (clauses.find(({ keyword }) => keyword === 'with') ?? clauses[0])?.entries.get('type');
}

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
    return { ...NO_ATTRIBUTES, clauses: [{ keyword, range, entries, brace: body }] };
  }
  const draft = matchAt(draftEntries, text, body);
  if (draft === undefined) return NO_ATTRIBUTES;
  const entries = new Map([...draft.matchAll(/(\w+)\s*:\s*['"]([^'"]*)/g)].map(([, key, value]) => [key ?? '', value]));
  const range = { start: body, end: body + draft.length };
  return { ...NO_ATTRIBUTES, clauses: [{ keyword: 'draft', range, entries }] };
}

/** Reads the second argument of `import()`, through variables and conditions. */
export function optionAttributes(module: ParsedModule, argument: Node | null | undefined): Attributes {
  if (!argument) return NO_ATTRIBUTES;
  const found: Attributes = { clauses: [], isOpaque: false, isShared: false };
  const seen = new Set<Node>();
  const read = (wrapped: Node, isOnlyChoice: boolean): void => {
    const node = unwrapped(wrapped);
    if (seen.has(node)) return;
    seen.add(node);
    const values = valuesGivenTo(module, node);
    if (values.length > 0) {
      found.isShared ||= !isOnlyUsedAsOptions(module, node);
      for (const value of values) read(value, false);
    } else if (node.type === 'ConditionalExpression' || node.type === 'LogicalExpression') {
      const choices = node.type === 'LogicalExpression' ? [node.left, node.right] : [node.consequent, node.alternate];
      for (const choice of choices) read(choice, false);
    } else if (node.type === 'ObjectExpression') {
      if (isOnlyChoice) found.options = node;
      found.clauses.push(...clausesIn(module, node));
      for (const property of node.properties) if (property.type === 'SpreadElement') read(property.argument, false);
      found.isOpaque ||= node.properties.some((property) => keyOf(property) === undefined);
    }
  };
  read(argument, true);
  found.isOpaque ||= !found.options;
  return found;
}

/** A variable's initial or default value, and all that is assigned to it. */
function valuesGivenTo({ scopes }: ParsedModule, node: Node): Node[] {
  const binding = scopes.bindingOf(node);
  return (binding ? [binding.identifier, ...binding.writes] : []).flatMap((target) => {
    const parent = parentOf(target);
    if (parent.type === 'VariableDeclarator') return parent.init ?? [];
    return parent.type === 'AssignmentExpression' || parent.type === 'AssignmentPattern' ? parent.right : [];
  });
}

function unwrapped(wrapped: Node): Node {
  const node = withoutTypes(wrapped);
  const isFrozen = node.type === 'CallExpression' && dottedName(node.callee) === 'Object.freeze';
  return isFrozen && node.arguments[0] ? unwrapped(node.arguments[0]) : node;
}

const usedAsOptions = new WeakMap<object, boolean>();

function isOnlyUsedAsOptions({ scopes }: ParsedModule, identifier: Node): boolean {
  const binding = scopes.bindingOf(identifier);
  if (!binding || binding.isVisibleOutside) return false;
  if (!usedAsOptions.has(binding))
    usedAsOptions.set(
      binding,
      binding.references.every((use) => isWritten(use) || flowsIntoOptions(use)),
    );
  return usedAsOptions.get(binding) === true;
}

function flowsIntoOptions(node: Node): boolean {
  const parent = parentOf(withTypes(node));
  if (parent.type === 'SpreadElement') return flowsIntoOptions(parentOf(parent));
  if (parent.type === 'ConditionalExpression' || parent.type === 'LogicalExpression') return flowsIntoOptions(parent);
  return parent.type === 'ImportExpression';
}

function clausesIn(module: ParsedModule, object: t.ObjectExpression): Clause[] {
  const clauses: Clause[] = [];
  for (const property of object.properties) {
    if (property.type !== 'ObjectProperty' || !/^(?:with|assert)$/.test(keyOf(property) ?? '')) continue;
    const quote = property.key.type === 'Identifier' ? 0 : 1;
    const start = rangeOf(property.key).start + quote;
    // The tree says `with` where an `assert` was masked from the parser.
    const keyword = matchAt(KEYWORD, module.text, start) as 'with' | 'assert' | undefined;
    if (!keyword) continue;
    const value = unwrapped(module.scopes.constantValueOf(property.value) ?? property.value);
    const brace = property.value.type === 'ObjectExpression' ? rangeOf(value).start : undefined;
    const range = { start, end: start + keyword.length };
    clauses.push({ keyword, range, entries: entriesOf(module, value), property, brace });
  }
  if (clauses.length > 0 || !object.properties.some((property) => keyOf(property) === 'type')) return clauses;
  return [{ keyword: 'draft', range: rangeOf(object), entries: entriesOf(module, object) }];
}

function entriesOf({ scopes }: ParsedModule, object: Node): Clause['entries'] {
  // Entries that cannot be read count as a `type` of unknown value, so that none is added.
  if (object.type !== 'ObjectExpression') return new Map([['type', undefined]]);
  return new Map(
    object.properties.map((property) => {
      const value = property.type === 'ObjectProperty' ? withoutTypes(property.value) : undefined;
      return [keyOf(property) ?? 'type', value && stringValue(scopes.constantValueOf(value) ?? value)];
    }),
  );
}
