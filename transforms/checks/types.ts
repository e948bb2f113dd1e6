// `require` and `JSON.parse` give `any`, and an import gives the file's own type. These are the forms where that is safe.
import { jsonUsesOf } from '../../lib/analysis/json-uses';
import { isRecord } from '../../lib/collections';
import type { Context } from '../../lib/engine/transform';
import { nameOf, type Node, parentOf, stringValue } from '../../lib/syntax/tree';
import type { Load } from './load';

/** Code takes these as any text. Other strings, such as a log level, often go where only some values fit. */
const FREE_TEXT = /^(?:name|version|description)$/;

export function keepsTypes(load: Load, context: Context): boolean {
  const { node } = load.reference;
  const parent = parentOf(node);
  const annotation = parent.type === 'VariableDeclarator' && 'typeAnnotation' in parent.id && parent.id.typeAnnotation;
  if (parent.type === 'TSAsExpression' || (annotation && takesWholeFile(annotation, load, context))) return true;
  const { keys, escapes, types } = jsonUsesOf(context.module, node);
  return (
    !escapes &&
    keys.every((key = '') => FREE_TEXT.test(key) && hasString(key, load, context)) &&
    types.every((type) => typeof type !== 'string' && namesOnlyStrings(type, load, context))
  );
}

/** Whether the load is cast to a type that the file's own may not overlap. Through `unknown`, any cast compiles. */
export function needsWiderCast(load: Load, context: Context): boolean {
  const cast = parentOf(load.reference.node);
  if (cast.type !== 'TSAsExpression') return false;
  return !takesWholeFile(cast.typeAnnotation, load, context) && !namesOnlyStrings(cast.typeAnnotation, load, context);
}

const unwrapped = (type: Node): Node => (type.type === 'TSTypeAnnotation' ? type.typeAnnotation : type);

/** `any`, `unknown`, or `typeof import(…)` of the same file. */
function takesWholeFile(annotation: Node, { target }: Load, { file }: Context): boolean {
  const type = unwrapped(annotation);
  if (type.type !== 'TSTypeQuery') return type.type === 'TSAnyKeyword' || type.type === 'TSUnknownKeyword';
  const { exprName } = type;
  if (exprName.type !== 'TSImportType' || exprName.qualifier) return false;
  return file.resolveJson(stringValue(exprName.argument) ?? '', 'import')?.path === target.path;
}

/** As `{ version: string }` does, if the file has that string. */
function namesOnlyStrings(annotation: Node, load: Load, context: Context): boolean {
  const type = unwrapped(annotation);
  return (
    type.type === 'TSTypeLiteral' &&
    type.members.every(
      (member) =>
        member.type === 'TSPropertySignature' &&
        member.typeAnnotation?.typeAnnotation.type === 'TSStringKeyword' &&
        hasString(nameOf(member.key) ?? '', load, context),
    )
  );
}

function hasString(key: string, { target }: Load, { file }: Context): boolean {
  const content = file.jsonOf(target);
  return isRecord(content) && typeof content[key] === 'string';
}
