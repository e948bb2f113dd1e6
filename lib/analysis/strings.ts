import { posix } from 'node:path';
import type * as t from '@babel/types';
import { weakMemo } from '../memo';
import { COMPUTED } from '../syntax/specifier';
import { isMember, keyOf, type Node, stringValue } from '../syntax/tree';
import { builtinOf } from './builtins';
import type { ScopedModule } from './scoped-module';
import { MOST_VALUES, soleValueOf, valuesOf } from './values';

// A string that is anchored at the module opens with one of these, which stand for its folder.
const FOLDER_PATH = '\x01';
const FOLDER_URL = '\x02';
const OWN_NAME = '\x03';
const OWN_URL = `${FOLDER_URL}/${OWN_NAME}`;
const OWN_PATH = `${FOLDER_PATH}/${OWN_NAME}`;

const ANCHORS = new Map<string | undefined, string>([
  ['import.meta.url', OWN_URL],
  ['import.meta.filename', OWN_PATH],
  ['import.meta.dirname', FOLDER_PATH],
  ['__filename', OWN_PATH],
  ['__dirname', FOLDER_PATH],
]);

/** Each gives its result from one choice of its arguments. A URL object counts as its text. */
const FUNCTIONS = new Map<string | undefined, (...parts: string[]) => string>([
  ['String', (text = COMPUTED) => text],
  ['URL', (relative = COMPUTED, base?: string) => (base === undefined ? relative : resolveUrl(relative, base))],
  ['import.meta.resolve', (specifier = '') => resolveUrl(specifier, specifier.startsWith('.') ? OWN_URL : COMPUTED)],
  [
    'require.resolve',
    (specifier = '', options?: string) =>
      join(specifier.startsWith('.') && !options ? FOLDER_PATH : COMPUTED, specifier),
  ],
  ['url.fileURLToPath', (url = '') => reanchor(url, FOLDER_URL, FOLDER_PATH)],
  ['url.pathToFileURL', (path = '') => reanchor(path, FOLDER_PATH, FOLDER_URL)],
  ['path.dirname', (path = '') => (path.startsWith(FOLDER_PATH) ? join(path, '..') : COMPUTED)],
  ['path.normalize', join],
  ['path.join', join],
  [
    'path.resolve',
    (...parts) =>
      join(
        ...(parts[0]?.startsWith(FOLDER_PATH) && !parts.some((part) => part.startsWith('/')) ? [] : [COMPUTED]),
        ...parts,
      ),
  ],
]);

// A longer string counts as unknown, since doubling one takes only a line.
const MOST_LENGTH = 2000;

const knownIn = weakMemo<ScopedModule, Map<Node, string[]>>(() => new Map());

/** The strings that an expression can be, with `COMPUTED` for each part that is known only at run time. */
function stringsOf(module: ScopedModule, node: Node): string[] {
  const known = knownIn(module);
  return valuesOf(module, node).flatMap((value) => {
    if (!known.has(value)) {
      known.set(value, [COMPUTED]);
      known.set(value, evaluate(module, value));
    }
    return known.get(value) ?? [];
  });
}

/** The strings that `import()` can be given, with an anchored one as a relative specifier. */
export function possibleSpecifiersOf(module: ScopedModule, node: Node): string[] {
  const values = valuesOf(module, node);
  // A variable that is still unset loads nothing.
  const strings = values.flatMap((value) => (value.type === 'VariableDeclarator' ? [] : stringsOf(module, value)));
  return strings.map((string) => relativeOf(string) ?? string);
}

/** The relative specifier of the one file that an expression names, if it is anchored at the module. */
export function moduleRelativePath(module: ScopedModule, node: Node): string | undefined {
  const [only, ...others] = stringsOf(module, node);
  return only === undefined || others.length > 0 ? undefined : relativeOf(only);
}

/** For `join(__dirname, name)` and the like: the relative specifier of the folder that the last part starts from. */
export function folderBefore(module: ScopedModule, whole: Node, name: Node): string | undefined {
  const isCall = whole.type === 'CallExpression' || whole.type === 'NewExpression';
  const parts = isCall ? whole.arguments : (piecesOf(whole) ?? []);
  const apply = isCall ? FUNCTIONS.get(builtinOf(module, whole.callee)) : concatenate;
  const strings = parts.map((part) => (part === name ? ['name'] : stringsOf(module, part)));
  const path = apply && strings.every((each) => each.length === 1) ? relativeOf(apply(...strings.flat())) : undefined;
  return path?.endsWith('/name') ? posix.dirname(path) : undefined;
}

/** Which kind of `require` a callee is: the host's own, or one that `createRequire` made for this module. */
export function requireKindOf(module: ScopedModule, callee: Node): 'bare' | 'created' | undefined {
  const made = soleValueOf(module, callee);
  if (made.type !== 'CallExpression') return builtinOf(module, made) === 'require' ? 'bare' : undefined;
  if (!made.arguments[0] || builtinOf(module, made.callee) !== 'module.createRequire') return undefined;
  return stringsOf(module, made.arguments[0]).every((base) => base === OWN_URL || base === OWN_PATH)
    ? 'created'
    : undefined;
}

function evaluate(module: ScopedModule, node: Node): string[] {
  const text = node.type === 'TemplateElement' ? (node.value.cooked ?? undefined) : stringValue(node);
  if (text !== undefined) return [text];
  const pieces = piecesOf(node);
  if (pieces) return combine(module, pieces, concatenate);
  if (node.type === 'CallExpression' || node.type === 'NewExpression') return evaluateCall(module, node);
  if (isMember(node) && keyOf(node) === 'href') return stringsOf(module, node.object);
  if (isMember(node) && keyOf(node) === 'pathname')
    return combine(module, [node.object], (url = '') => reanchor(url, FOLDER_URL, FOLDER_PATH));
  return [ANCHORS.get(builtinOf(module, node)) ?? COMPUTED];
}

function evaluateCall(
  module: ScopedModule,
  { callee, arguments: parts }: t.CallExpression | t.NewExpression,
): string[] {
  if (isMember(callee) && keyOf(callee) === 'toString') return stringsOf(module, callee.object);
  const isResolve = isMember(callee) && keyOf(callee) === 'resolve' && requireKindOf(module, callee.object);
  const apply = FUNCTIONS.get(isResolve ? 'require.resolve' : builtinOf(module, callee));
  return apply ? combine(module, parts, apply) : [COMPUTED];
}

/** Nothing unless it is a template or a sum. */
function piecesOf(node: Node): Node[] | undefined {
  if (node.type === 'BinaryExpression' && node.operator === '+') return operandsOf(node);
  if (node.type !== 'TemplateLiteral') return undefined;
  return node.quasis.flatMap((quasi, index) => [quasi, ...node.expressions.slice(index, index + 1)]);
}

/** A loop, since generated code can chain more `+` than the stack has frames. */
function operandsOf(sum: Node): Node[] {
  const operands: Node[] = [];
  let node = sum;
  for (; node.type === 'BinaryExpression' && node.operator === '+'; node = node.left) operands.push(node.right);
  return [node, ...operands.reverse()];
}

function combine(module: ScopedModule, parts: Node[], apply: (...parts: string[]) => string): string[] {
  if (parts.length > MOST_VALUES) return [COMPUTED];
  let choices: string[][] = [[]];
  for (const strings of parts.map((part) => stringsOf(module, part))) {
    const next = choices.length * strings.length > MOST_VALUES ? [COMPUTED] : strings;
    choices = choices.flatMap((choice) => next.map((string) => [...choice, string]));
  }
  return choices.map((choice) => apply(...choice)).map((string) => (string.length > MOST_LENGTH ? COMPUTED : string));
}

function concatenate(...parts: string[]): string {
  return parts.join('');
}

/** Not normalised, since `..` must not cancel an anchor or a computed part. */
function join(...parts: string[]): string {
  return parts.join('/');
}

function reanchor(string: string, from: string, to: string): string {
  // These characters mean one thing in a path and another in a URL.
  return string.startsWith(from) && !/[?#%]/.test(string) ? to + string.slice(1) : COMPUTED + string;
}

function resolveUrl(relative: string, base: string): string {
  if (!base.startsWith(FOLDER_URL) || /^\/|[:?#%]/.test(relative)) return join(COMPUTED, relative);
  return base.slice(0, base.lastIndexOf('/') + 1) + relative + (/(?:^|\/)\.\.?$/.test(relative) ? '/' : '');
}

function relativeOf(string: string): string | undefined {
  const isAnchored = string.startsWith(`${FOLDER_PATH}/`) || string.startsWith(`${FOLDER_URL}/`);
  if (!isAnchored || string.includes(COMPUTED) || string.includes('\\')) return undefined;
  const path = posix.normalize(`.${string.slice(1)}`);
  if ([FOLDER_PATH, FOLDER_URL, OWN_NAME].some((mark) => path.includes(mark))) return undefined;
  return path.startsWith('../') ? path : `./${path}`;
}
