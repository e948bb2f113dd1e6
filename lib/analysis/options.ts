import type * as t from '@babel/types';
import { append } from '../collections';
import { pairMemo, weakMemo } from '../memo';
import { type Attributes, type Clause, KEYWORD, NO_ATTRIBUTES } from '../syntax/attributes';
import {
  ancestorsOf,
  callOf,
  isCall,
  isDiscarded,
  isFunction,
  isMember,
  keyOf,
  memberOn,
  type Node,
  parentOf,
  rangeOf,
  stringValue,
  walk,
  withoutTypes,
} from '../syntax/tree';
import { matchAt } from '../text/scan';
import { builtinOf } from './builtins';
import { flowOf, intoParameter, throughChoices } from './flow';
import type { ScopedModule } from './scoped-module';
import { MOST_VALUES, soleValueOf, valuesOf } from './values';

/** Reads the second argument of `import()`, through variables and conditions. */
export function optionAttributes(module: ScopedModule, argument: Node | null | undefined): Attributes {
  if (!argument) return NO_ATTRIBUTES;
  const options = withoutTypes(argument);
  const attributes = attributesOf(module, options);
  if (options.type !== 'ObjectExpression') return attributes;
  const isEmpty =
    options.properties.every((property) => keyOf(property) !== undefined) &&
    attributes.clauses.every(({ entries }) => entries.size === 0);
  return { ...attributes, options, isEmpty };
}

function attributesOf(module: ScopedModule, options: Node): Attributes {
  const choices = valuesOf(module, options).map((value) => attributesOfValue(module, value));
  const type = choices.every((choice) => choice.type === choices[0]?.type) ? choices[0]?.type : undefined;
  const isTooMany = choices.some(({ clauses }) => clauses.length > MOST_VALUES);
  return { clauses: isTooMany ? [] : choices.flatMap(({ clauses }) => clauses), type, isEmpty: false };
}

const knownIn = weakMemo<ScopedModule, Map<Node, Attributes>>(() => new Map());

function attributesOfValue(module: ScopedModule, value: Node): Attributes {
  if (value.type !== 'ObjectExpression') return NO_ATTRIBUTES;
  const known = knownIn(module);
  if (!known.has(value)) {
    // Ends the recursion for a circle such as `a = { ...a }`.
    known.set(value, NO_ATTRIBUTES);
    const own = clausesIn(module, value);
    const spread = value.properties.flatMap((property) =>
      property.type === 'SpreadElement' ? attributesOf(module, property.argument) : [],
    );
    const assigned = assignedClauses(module).get(value) ?? [];
    const written = (own.find(({ keyword }) => keyword === 'with') ?? own[0])?.entries.get('type');
    const type = assigned.length > 0 ? undefined : (written ?? spread.at(-1)?.type);
    const clauses = [...new Set([...own, ...spread.flatMap((each) => each.clauses), ...assigned])];
    known.set(value, { clauses, type, isEmpty: false });
  }
  return known.get(value) ?? NO_ATTRIBUTES;
}

function clausesIn(module: ScopedModule, object: t.ObjectExpression): Clause[] {
  const clauses = object.properties.flatMap((property) => clauseOf(module, property) ?? []);
  if (clauses.length > 0 || !object.properties.some((property) => keyOf(property) === 'type')) return clauses;
  return [{ keyword: 'draft', range: rangeOf(object), entries: entriesOf(module, object) }];
}

/** For `with: {…}` in an object, and for the left side of `options.with = {…}`. */
function clauseOf(module: ScopedModule, holder: Node): Clause | undefined {
  if (keyOf(holder) !== 'with' && keyOf(holder) !== 'assert') return undefined;
  const parent = parentOf(holder);
  const isAssigned =
    holder.type === 'MemberExpression' && parent.type === 'AssignmentExpression' && parent.left === holder;
  if (!isAssigned && (holder.type !== 'ObjectProperty' || parent.type !== 'ObjectExpression')) return undefined;
  const [key, value] =
    holder.type === 'ObjectProperty'
      ? [holder.key, holder.value]
      : [holder.property, (parent as t.AssignmentExpression).right];
  const start = rangeOf(key).start + (key.type === 'Identifier' ? 0 : 1);
  // The keyword is read from the text, since the parser may have been given `with` in place of `assert`.
  const keyword = matchAt(KEYWORD, module.text, start) as 'with' | 'assert' | undefined;
  const brace = value.type === 'ObjectExpression' ? rangeOf(value).start : undefined;
  const entries = entriesOf(module, soleValueOf(module, value));
  return keyword && { keyword, range: { start, end: start + keyword.length }, entries, holder, brace };
}

function entriesOf(module: ScopedModule, object: Node): Clause['entries'] {
  // Entries that cannot be read count as a `type` of unknown value, so that none is added.
  if (object.type !== 'ObjectExpression') return new Map([['type', undefined]]);
  return new Map(
    object.properties.map((property) => [
      keyOf(property) ?? 'type',
      property.type === 'ObjectProperty' ? stringValue(soleValueOf(module, property.value)) : undefined,
    ]),
  );
}

/** Every clause that is written as an option, whether or not it reaches an `import()`. */
export const optionClausesOf = weakMemo((module: ScopedModule): Clause[] => {
  const clauses: Clause[] = [];
  walk(module.program, (node) => {
    const clause = clauseOf(module, node);
    if (clause) clauses.push(clause);
  });
  return clauses;
});

/** The clauses that are set as in `options.assert = {…}`, by the object literal that gets them. */
const assignedClauses = weakMemo((module: ScopedModule) => {
  const byObject = new Map<Node, Clause[]>();
  for (const clause of /(?:\.|\[['"])(?:assert|with)['"\]\s]*[=?|]/.test(module.text) ? optionClausesOf(module) : []) {
    for (const object of clause.holder && isMember(clause.holder) ? valuesOf(module, clause.holder.object) : []) {
      append(byObject, object, clause);
    }
  }
  return byObject;
});

interface Destinations {
  toImport: boolean;
  elsewhere: boolean;
}

/** Where the object that holds a clause goes. */
export function destinationsOf(module: ScopedModule, { holder }: Clause): Destinations {
  if (!holder) return { toImport: true, elsewhere: false };
  const values = isMember(holder) ? valuesOf(module, holder.object) : [parentOf(holder)];
  const found = values.map((value) => {
    if (value.type !== 'ObjectExpression') return { toImport: false, elsewhere: value.type !== 'VariableDeclarator' };
    // All that is assigned to one variable goes the same way, and is followed once.
    const parent = parentOf(value);
    const variable = parent.type === 'AssignmentExpression' && isDiscarded(parent) ? parent.left : value;
    return destinationsFrom(module, module.scopes.bindingOf(variable)?.identifier ?? value);
  });
  return { toImport: found.some(({ toImport }) => toImport), elsewhere: found.some(({ elsewhere }) => elsewhere) };
}

const destinationsFrom = pairMemo((module: ScopedModule, start: Node): Destinations => {
  const { uses, isVisibleOutside } = flowOf(module, [start], passedOnFrom);
  const others = uses.filter((use) => !/^(?:ImportExpression|TSImportType)$/.test(parentOf(use).type));
  const isGivenClause = (use: Node): boolean => !!memberOn(use) && clauseOf(module, parentOf(use)) !== undefined;
  return { toImport: others.length < uses.length, elsewhere: isVisibleOutside || !others.every(isGivenClause) };
});

/** Options are followed through conditions and spreads, and into and out of the script's own functions. */
function passedOnFrom(module: ScopedModule, use: Node): Node[] | undefined {
  const parent = parentOf(use);
  if (parent.type === 'SpreadElement' && parentOf(parent).type === 'ObjectExpression') return [parentOf(parent)];
  if (isCall(parent) && parent.callee !== use && parent.arguments.every(({ type }) => type !== 'SpreadElement')) {
    if (builtinOf(module, parent.callee) === 'Object.freeze') return [parent];
    return intoParameter(module, parent.callee, parent.arguments.indexOf(use as t.Expression));
  }
  const isReturned = parent.type === 'ReturnStatement' || (isFunction(parent) && parent.body === use);
  return isReturned ? callsOf(module, [...ancestorsOf(use)].find(isFunction)) : throughChoices(module, use);
}

/** The calls that get what a function returns, if all of them are in this script. */
function callsOf(module: ScopedModule, called: t.Function | undefined): Node[] | undefined {
  if (!called || called.async || called.generator) return undefined;
  const parent = parentOf(called);
  const name = called.type === 'FunctionDeclaration' ? called.id : parent.type === 'VariableDeclarator' && parent.id;
  const binding = name ? module.scopes.bindingOf(name) : undefined;
  if (!binding || binding.isVisibleOutside || !binding.references.every(callOf)) return undefined;
  return binding.references.map(parentOf);
}
