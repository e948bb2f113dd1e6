import { isBuiltin } from 'node:module';
import type * as t from '@babel/types';
import { weakMemo } from '../memo';
import {
  type Call,
  callOf,
  isCall,
  isDiscarded,
  isFunction,
  isMember,
  keyOf,
  type Node,
  parentOf,
  rangeOf,
  stringValue,
  walk,
} from '../syntax/tree';
import { builtinOf } from './builtins';
import type { AnalysedModule } from './module';
import { moduleRelativePath, requireKindOf } from './strings';
import { soleValueOf } from './values';

/** None of these changes a file or ends the program. */
const PURE = new RegExp(
  `^(?:${[
    /(?:path|url|os|Math|console|Symbol|Number)\.\w+/,
    /module\.createRequire|import\.meta\.resolve|util\.promisify|process\.cwd|(?:Date|performance)\.now/,
    /fs\.(?:readFileSync|existsSync|realpathSync|promises\.readFile)|JSON\.(?:parse|stringify)/,
    /Object\.(?:freeze|create|keys|values|entries|fromEntries)|Array\.isArray|parse(?:Int|Float)/,
    /String|Number|Boolean|BigInt|Symbol|RegExp|Date|Array|URL(?:SearchParams)?|(?:Weak)?(?:Map|Set)|Text(?:En|De)coder/,
  ]
    .map(({ source }) => source)
    .join('|')})$`,
);

/** Pure on strings and lists. On anything else, a method of this name could do anything. */
const PURE_METHODS =
  /^(?:at|concat|endsWith|includes|indexOf|join|repeat|replace(?:All)?|slice|split|startsWith|substring|to(?:Lower|Upper)Case|toString|trim\w*)$/;

/** Whether something that runs before this code could make or change a file, or end the program. */
export function followsEffect(module: AnalysedModule, node: Node): boolean {
  return endOfFirstEffect(module) <= rangeOf(node).start;
}

/** An expression takes effect when it ends, so a call comes after its own arguments. */
const endOfFirstEffect = weakMemo((module: AnalysedModule): number => {
  let end = module.program.body.some(isImportedForEffect) ? 0 : Infinity;
  for (const statement of module.program.body) {
    if (end < Infinity) break;
    walk(statement, (node) => {
      if (hasEffect(module, node)) end = Math.min(end, rangeOf(node.type === 'ForOfStatement' ? node.right : node).end);
      return !waitsForCall(node);
    });
  }
  return end;
});

/** A JSON import is read before any module runs, even one that is imported above it. */
function isImportedForEffect(statement: Node): boolean {
  if (statement.type !== 'ImportDeclaration' || statement.specifiers.length > 0) return false;
  return /^\.\.?\//.test(statement.source.value) && !/\.(?:json|s?css|less)$/.test(statement.source.value);
}

/** A function is taken to run where it stands if it is an argument, since a pure call can call it back. */
function waitsForCall(node: Node): boolean {
  if ('decorators' in node && node.decorators?.length) return false;
  if (isFunction(node)) return !isCall(parentOf(node));
  return /^Class\w*Property$/.test(node.type) && !(node as t.ClassProperty).static;
}

function hasEffect(module: AnalysedModule, node: Node): boolean {
  switch (node.type) {
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return !isPure(module, node);
    case 'ImportExpression':
      return !loadsLibraryOrJson(node, node.source);
    case 'AwaitExpression':
      // Other code can run meanwhile, but it could during the read itself too.
      return !isCall(node.argument) && node.argument.type !== 'ImportExpression';
    case 'AssignmentExpression':
      return isMember(node.left) && isPartOfLoader(module, node.left);
    case 'ForOfStatement':
      return node.await;
    case 'TaggedTemplateExpression':
      return builtinOf(module, node.tag) !== 'String.raw';
    default:
      return /^(?:ThrowStatement|Decorator)$/.test(node.type);
  }
}

function isPure(module: AnalysedModule, call: Call | t.NewExpression): boolean {
  const { callee, arguments: parts } = call;
  if (requireKindOf(module, callee)) return loadsLibraryOrJson(call, parts[0]);
  if (PURE.test(builtinOf(module, callee) ?? '')) return true;
  if (!isMember(callee)) return false;
  if (keyOf(callee) === 'resolve') return requireKindOf(module, callee.object) !== undefined;
  return PURE_METHODS.test(keyOf(callee) ?? '') && isPlainData(module, callee.object, new Set());
}

/** A literal, a part of `process` or `import.meta`, or what a call gave. That call is judged by itself. */
function isPlainData(module: AnalysedModule, expression: Node, seen: Set<Node>): boolean {
  const node = soleValueOf(module, expression);
  if (seen.has(node)) return false;
  if (/^(?:process\.(?:argv|env|version|platform)|import\.meta)/.test(builtinOf(module, node) ?? '')) return true;
  if (isMember(node)) return isPlainData(module, node.object, seen.add(node));
  if (isCall(node) && requireKindOf(module, node.callee))
    return stringValue(node.arguments[0])?.endsWith('.json') ?? false;
  return isCall(node) || /Literal$|^(?:Array|New)Expression$/.test(node.type);
}

/** Loading a package for what it exports is as harmless as the declaration that could do the same. */
function loadsLibraryOrJson(load: Node, source: Node | undefined): boolean {
  const specifier = stringValue(source);
  if (specifier === undefined) return false;
  return (
    specifier.endsWith('.json') ||
    isBuiltin(specifier) ||
    (load.type !== 'ImportExpression' && /^[@a-z]/.test(specifier) && !isDiscarded(load))
  );
}

/** As `fs.readFileSync` and `require.extensions['.json']` are, which a hook replaces. */
function isPartOfLoader(module: AnalysedModule, node: Node): boolean {
  if (isMember(node)) return isPartOfLoader(module, node.object);
  return /^(?:fs|module|JSON)$/.test(builtinOf(module, node) ?? '') || requireKindOf(module, node) !== undefined;
}

const WRITERS = ['writeFile', 'writeFileSync', 'createWriteStream', 'writeJson', 'writeJsonSync'];

const pathsWrittenBy = weakMemo((module: AnalysedModule): Node[] =>
  WRITERS.flatMap(module.mentionsOf).flatMap(
    (name) => callOf(isMember(parentOf(name)) ? parentOf(name) : name)?.arguments[0] ?? [],
  ),
);

/** The files that the module writes at any time, as relative specifiers or as paths from the working folder. */
export const filesWrittenBy = weakMemo((module: AnalysedModule) => ({
  besideModule: new Set(pathsWrittenBy(module).flatMap((path) => moduleRelativePath(module, path) ?? [])),
  inWorkingFolder: pathsWrittenBy(module).flatMap((path) => stringValue(soleValueOf(module, path)) ?? []),
}));
