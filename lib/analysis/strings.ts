import { posix } from 'node:path';
import { COMPUTED, piecesOf, textOf } from '../syntax/specifier';
import { isMember, keyOf, type Node } from '../syntax/tree';
import { builtinOf } from './builtins';
import type { ScopedModule } from './scoped-module';
import { MOST_VALUES, soleValueOf, valuesOf } from './values';

// Placeholders for the module's own folder and file, as a path or as a URL.
const OWN_FOLDER = '\x01';
const OWN_NAME = '\x02';
const OWN_FILE = `${OWN_FOLDER}/${OWN_NAME}`;

const VARIABLES = new Map<string | undefined, string>([
  ['import.meta.url', OWN_FILE],
  ['import.meta.filename', OWN_FILE],
  ['import.meta.dirname', OWN_FOLDER],
  ['__filename', OWN_FILE],
  ['__dirname', OWN_FOLDER],
]);

/** Not normalised, since `..` must not cancel a placeholder. */
const join = (...parts: string[]): string => parts.join('/');
const concatenate = (...parts: string[]): string => parts.join('');
const isOwn = (path = ''): boolean => path.startsWith(OWN_FOLDER);
/** Between a path and a URL, in which these characters mean something else. */
const convert = (text = ''): string => (isOwn(text) && !/[?#%]/.test(text) ? text : COMPUTED + text);

/** The functions that build paths, on strings. A URL object counts as its text. */
const FUNCTIONS = new Map<string | undefined, (...parts: string[]) => string>([
  ['String', (text = COMPUTED) => text],
  ['URL', (relative = COMPUTED, base?: string) => (base === undefined ? relative : resolveUrl(relative, base))],
  ['import.meta.resolve', (id = '') => resolveUrl(id, id.startsWith('.') ? OWN_FILE : COMPUTED)],
  ['require.resolve', (id = '', options?: string) => join(id.startsWith('.') && !options ? OWN_FOLDER : COMPUTED, id)],
  ['url.fileURLToPath', convert],
  ['url.pathToFileURL', convert],
  ['path.dirname', (path = '') => (isOwn(path) ? join(path, '..') : COMPUTED)],
  ['path.normalize', join],
  ['path.join', join],
  [
    'path.resolve',
    (...parts) =>
      parts.some((part) => part.startsWith('/')) || !isOwn(parts[0]) ? join(COMPUTED, ...parts) : join(...parts),
  ],
]);

// A longer string counts as computed, since a few lines of `a = b + b` could fill the memory.
const MAX_LENGTH = 2000;

const stringsByNode = new WeakMap<Node, string[]>();

/** The strings that an expression can be, with `COMPUTED` for each part that is known only at run time. */
function stringsOf(module: ScopedModule, node: Node): string[] {
  return valuesOf(module, node).flatMap((value) => {
    // The first entry ends the recursion where a value depends on itself.
    if (!stringsByNode.has(value)) stringsByNode.set(value, [COMPUTED]).set(value, evaluate(module, value));
    return stringsByNode.get(value) ?? [];
  });
}

/** The strings that `import()` can be given, as relative specifiers where they start from the module's folder. */
export function possibleSpecifiersOf(module: ScopedModule, node: Node): string[] {
  const values = valuesOf(module, node);
  // A variable that is still unset loads nothing.
  const strings = values.flatMap((value) => (value.type === 'VariableDeclarator' ? [] : stringsOf(module, value)));
  return strings.map((string) => relativeOf(string) ?? string);
}

/** The relative specifier of the one file that an expression names, if its path starts from the module's folder. */
export function moduleRelativePath(module: ScopedModule, node: Node): string | undefined {
  const [only, ...others] = stringsOf(module, node);
  return only === undefined || others.length > 0 ? undefined : relativeOf(only);
}

/** Which kind of `require` a callee is: the host's own, or one that `createRequire` made for this module. */
export function requireKindOf(module: ScopedModule, callee: Node): 'bare' | 'created' | undefined {
  const made = soleValueOf(module, callee);
  if (made.type !== 'CallExpression') return builtinOf(module, made) === 'require' ? 'bare' : undefined;
  if (!made.arguments[0] || builtinOf(module, made.callee) !== 'module.createRequire') return undefined;
  return stringsOf(module, made.arguments[0]).every((base) => base === OWN_FILE) ? 'created' : undefined;
}

function evaluate(module: ScopedModule, node: Node): string[] {
  const text = textOf(node);
  if (text !== undefined) return [text];
  const pieces = piecesOf(node);
  if (pieces) return combine(module, pieces, concatenate);
  if (isMember(node) && keyOf(node) === 'href') return stringsOf(module, node.object);
  if (isMember(node) && keyOf(node) === 'pathname') return combine(module, [node.object], convert);
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression')
    return [VARIABLES.get(builtinOf(module, node)) ?? COMPUTED];

  const { callee } = node;
  if (isMember(callee) && keyOf(callee) === 'toString') return stringsOf(module, callee.object);
  const isResolve = isMember(callee) && keyOf(callee) === 'resolve' && requireKindOf(module, callee.object);
  const apply = FUNCTIONS.get(isResolve ? 'require.resolve' : builtinOf(module, callee));
  return apply ? combine(module, node.arguments, apply) : [COMPUTED];
}

/** Applies a function to every combination of the strings that its arguments can be. */
function combine(module: ScopedModule, parts: Node[], apply: (...parts: string[]) => string): string[] {
  if (parts.length > MOST_VALUES) return [COMPUTED];
  let choices: string[][] = [[]];
  for (const strings of parts.map((part) => stringsOf(module, part))) {
    const next = choices.length * strings.length > MOST_VALUES ? [COMPUTED] : strings;
    choices = choices.flatMap((choice) => next.map((string) => [...choice, string]));
  }
  return choices.map((choice) => apply(...choice)).map((string) => (string.length > MAX_LENGTH ? COMPUTED : string));
}

function resolveUrl(relative: string, base: string): string {
  if (!isOwn(base) || /^\/|[:?#%]/.test(relative)) return join(COMPUTED, relative);
  return base.slice(0, base.lastIndexOf('/') + 1) + relative + (/(?:^|\/)\.\.?$/.test(relative) ? '/' : '');
}

function relativeOf(string: string): string | undefined {
  if (!string.startsWith(`${OWN_FOLDER}/`) || string.includes(COMPUTED) || string.includes('\\')) return undefined;
  const path = posix.normalize(`.${string.slice(1)}`);
  if ([OWN_FOLDER, OWN_NAME].some((placeholder) => path.includes(placeholder))) return undefined;
  return path.startsWith('../') ? path : `./${path}`;
}
