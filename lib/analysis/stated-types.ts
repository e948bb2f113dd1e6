import type * as t from '@babel/types';
import { isRecord } from '../collections';
import { memo, weakMemo } from '../memo';
import { parse } from '../syntax/parse';
import { dottedName, nameOf, type Node } from '../syntax/tree';
import type { JsonValues } from './json-values';
import type { AnalysedModule } from './module';

// Deeper than real types go, and an end to `type A = B | A`.
const MOST_DEPTH = 24;

/**
 * Whether TypeScript surely takes these values as this type. It widens the literals of a JSON file, so a literal type
 * takes them only in a cast. A type that is not understood, or comes from another file, takes nothing.
 */
export function fitsType(module: AnalysedModule, json: JsonValues, stated: Node | string, isCast: boolean): boolean {
  const known = answers(module)(json);
  const key = `${isCast} ${typeof stated === 'string' ? stated : module.sourceOf(stated)}`;
  if (!known.has(key)) known.set(key, allFit(module, json, stated, isCast));
  return known.get(key) === true;
}

/** A large file is checked against each type once. */
const answers = weakMemo<AnalysedModule, (json: JsonValues) => Map<string, boolean>>(() => memo(() => new Map()));

function allFit(module: AnalysedModule, json: JsonValues, stated: Node | string, isCast: boolean): boolean {
  const fits = (value: unknown, type: Node | null | undefined, depth: number): boolean => {
    if (!type || depth > MOST_DEPTH) return false;
    const all = (values: unknown[], inner: Node | undefined): boolean =>
      values.every((each) => fits(each, inner, depth + 1));
    switch (type.type) {
      case 'TSAnyKeyword':
      case 'TSUnknownKeyword':
        return true;
      case 'TSStringKeyword':
      case 'TSNumberKeyword':
      case 'TSBooleanKeyword':
      case 'TSObjectKeyword':
        return value !== null && type.type.toLowerCase() === `ts${typeof value}keyword`;
      case 'TSNullKeyword':
        return value === null;
      case 'TSLiteralType':
        return isCast && 'value' in type.literal && type.literal.value === value;
      case 'TSUnionType':
        return type.types.some((member) => fits(value, member, depth + 1));
      case 'TSTypeOperator':
        return type.operator === 'readonly' && fits(value, type.typeAnnotation, depth);
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
      case 'TSTypeAliasDeclaration':
        return fits(value, type.typeAnnotation, depth + 1);
      case 'TSArrayType':
        return Array.isArray(value) && all(value, type.elementType);
      case 'TSInterfaceDeclaration':
        return !type.extends?.length && fitsMembers(value, type.body.body, all);
      case 'TSTypeLiteral':
        return fitsMembers(value, type.members, all);
      case 'TSTypeReference': {
        const name = dottedName(type.typeName);
        const [first, second] = type.typeParameters?.params ?? [];
        if (name === 'Array' || name === 'ReadonlyArray') return Array.isArray(value) && all(value, first);
        if (name === 'Record')
          return first?.type === 'TSStringKeyword' && isRecord(value) && all(Object.values(value), second);
        return !first && fits(value, declaredTypes(module).get(name), depth + 1);
      }
      default:
        return false;
    }
  };
  const type = typeof stated === 'string' ? parseType(stated) : stated;
  // A symbol fits only the types that take anything.
  return (json.values.length > 0 ? json.values : [Symbol()]).every((value) => fits(value, type, 0));
}

function fitsMembers(
  value: unknown,
  members: t.TSTypeElement[],
  all: (values: unknown[], type: Node | undefined) => boolean,
): boolean {
  if (!isRecord(value)) return false;
  let isShared = members.length === 0;
  const fitsEach = members.every((member) => {
    const key = member.type === 'TSPropertySignature' && !member.computed ? nameOf(member.key) : undefined;
    if (key === undefined && member.type !== 'TSIndexSignature') return false;
    if (key !== undefined && !Object.hasOwn(value, key)) return 'optional' in member && member.optional;
    isShared = true;
    return all(key === undefined ? Object.values(value) : [value[key]], member.typeAnnotation ?? undefined);
  });
  // TypeScript refuses an object that has none of a type's optional keys.
  return fitsEach && isShared;
}

/** The script's own top-level types. One that is declared twice is merged, and so is left out. */
const declaredTypes = weakMemo(({ program }: AnalysedModule) => {
  const types = new Map<string | undefined, Node | undefined>();
  for (const statement of program.body) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'TSInterfaceDeclaration' || node?.type === 'TSTypeAliasDeclaration')
      types.set(node.id.name, types.has(node.id.name) ? undefined : node);
  }
  return types;
});

function parseType(text: string): Node | undefined {
  try {
    return parse(`type T = ${text}`, 'dts').ast.program.body[0];
  } catch {
    // JSDoc has forms of its own, such as `?string`.
    return undefined;
  }
}
