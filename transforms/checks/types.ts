// `require` and `JSON.parse` give `any`, and an import gives the file's own type. These are the forms where that is safe.
import { jsonUsesOf } from '../../lib/analysis/json-uses';
import { isRecord } from '../../lib/collections';
import type { Context } from '../../lib/engine/transform';
import type { Target } from '../../lib/project/targets';
import { nameOf, type Node, parentOf, stringValue } from '../../lib/syntax/tree';

/** Code takes these as any text. Other strings, such as a log level, often go where only some values fit. */
const FREE_TEXT = /^(?:name|version|description)$/;

export function keepsTypes(context: Context, load: Node, target: Target): boolean {
  const parent = parentOf(load);
  const annotation = parent.type === 'VariableDeclarator' && 'typeAnnotation' in parent.id && parent.id.typeAnnotation;
  if (parent.type === 'TSAsExpression' || (annotation && takesWholeFile(context, annotation, target))) return true;
  const { keys, escapes, types } = jsonUsesOf(context.module, load);
  const json = context.file.jsonOf(target);
  return (
    !escapes &&
    keys.every((key = '') => FREE_TEXT.test(key) && hasString(json, key)) &&
    types.every((type) => typeof type !== 'string' && namesOnlyStrings(type, json))
  );
}

/** Whether the load is cast to a type that the file's own may not overlap. Through `unknown`, any cast compiles. */
export function needsWiderCast(context: Context, load: Node, target: Target): boolean {
  const cast = parentOf(load);
  if (cast.type !== 'TSAsExpression') return false;
  const type = cast.typeAnnotation;
  return !takesWholeFile(context, type, target) && !namesOnlyStrings(type, context.file.jsonOf(target));
}

export function isCastToOwnType(load: Node): boolean {
  const cast = parentOf(load);
  return cast.type === 'TSAsExpression' && cast.typeAnnotation.type === 'TSTypeQuery';
}

const unwrapped = (type: Node): Node => (type.type === 'TSTypeAnnotation' ? type.typeAnnotation : type);

/** `any`, `unknown`, or `typeof import(…)` of the same file. */
function takesWholeFile({ file }: Context, annotation: Node, target: Target): boolean {
  const type = unwrapped(annotation);
  if (type.type !== 'TSTypeQuery') return type.type === 'TSAnyKeyword' || type.type === 'TSUnknownKeyword';
  const { exprName } = type;
  if (exprName.type !== 'TSImportType' || exprName.qualifier) return false;
  return file.resolveJson(stringValue(exprName.argument) ?? '', 'import')?.path === target.path;
}

/** As `{ version: string }` does, if the file has that string. */
function namesOnlyStrings(annotation: Node, json: unknown): boolean {
  const type = unwrapped(annotation);
  const isString = (member: Node): boolean =>
    member.type === 'TSPropertySignature' &&
    member.typeAnnotation?.typeAnnotation.type === 'TSStringKeyword' &&
    hasString(json, nameOf(member.key) ?? '');
  return type.type === 'TSTypeLiteral' && type.members.every(isString);
}

const hasString = (json: unknown, key: string): boolean => isRecord(json) && typeof json[key] === 'string';
