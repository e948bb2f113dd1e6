// Which files outside the source are loaded, by the project's graph. What is wrong with them is the engine's to say.
import { dirname } from 'node:path';
import { closureOf } from '../collections';
import type { DetailedFinding } from '../engine/findings';
import { memo } from '../memo';
import { readBytes, readText } from '../project/read';
import { isDeclaration, isRelative } from '../project/paths';
import type { Project } from '../project/project';
import type { ScannedImport } from '../syntax/scanner';
import { Lines } from '../text/lines';
import type { Stage } from './diagnosis';
import type { Scope } from './scope';

// A pattern that starts with a literal and then looks behind is several times faster over a whole install.
const ASSERT = /assert(?:(?<=['"/]\s*assert)\s*[{/]|['"]?\s*:\s*\{\s*['"]?type)/;
const JSON_IMPORT = /\.json['"`](?<=(?:(?:from|import)\s*['"][^'"\n]*|\bimport\s*\([^;]{0,200}).)/;
const WITH = /['"/]\s*with\s*\{|\{\s*['"]?with['"]?\s*:/;
const NODE_SCRIPT = /(?:\.[cm]?js|[\\/][^.\\/]*)$/;

// Bundlers take a JSON import with no attribute, whereas `assert` was written for Node.
const FOR_BUNDLERS = ['assert-to-with'];
const FOR_NODE = [...FOR_BUNDLERS, 'named-json-imports', 'add-json-attribute'];

const rawTextOf = (path: string): string => readBytes(path)?.toString('latin1') ?? '';

/** A search of the text clears nearly every file, and the lexer most of the rest. */
export function mayFail({ graph }: Project, path: string): boolean {
  const text = rawTextOf(path);
  const hasAssert = ASSERT.test(text);
  const isSuspect = ({ form, keyword, specifier, endsInJson }: ScannedImport): boolean =>
    form !== 'require' && ((hasAssert && keyword !== 'none') || Boolean(endsInJson ?? specifier?.endsWith('.json')));
  // The lexer skips the imports in types.
  return (hasAssert || JSON_IMPORT.test(text)) && (isDeclaration(path) || graph.scanOf(path).imports.some(isSuspect));
}

export const mayHaveAttribute = (path: string): boolean => WITH.test(rawTextOf(path));

/** An import that has `with`, and the `type` that it asks for. */
export type Attribute = ScannedImport & { path: string; line: number; type?: string };

export function attributesIn({ graph }: Project, path: string): Attribute[] {
  if (!mayHaveAttribute(path)) return [];
  const text = readText(path) ?? '';
  const lines = new Lines(text);
  const imports = graph.scanOf(path).imports.filter(({ keyword, isTypeOnly }) => keyword === 'with' && !isTypeOnly);
  return imports.map((each) => {
    const [start, end] = each.form === 'static' ? [each.end, text.indexOf('}', each.end)] : [each.start, each.end];
    const type = /\btype['"]?\s*:\s*['"](\w+)/.exec(text.slice(start, end))?.[1];
    return { ...each, path, line: lines.lineOf(each.end), type };
  });
}

/** A file outside the source that something loads, and may refuse. */
export interface Suspect {
  path: string;
  /** The transforms whose errors count. By default, all. */
  transforms?: string[];
  /** What fails if it does. Missing if it only draws a warning. */
  fails?: Stage;
  /** Why it fails, where that is not Node's doing. */
  cause?: string;
}

export type FileError = Suspect & DetailedFinding;

export function errorsIn({ check }: Scope, suspect: Suspect, isOutput?: boolean): FileError[] {
  const errors = check(suspect.path, isOutput).flatMap((each) =>
    each.severity === 'error' ? { ...each, ...suspect } : [],
  );
  return errors.filter(({ transform }) => suspect.transforms?.includes(transform) ?? true);
}

/** Under Plug'n'Play the graph finds no other package, though Node does. */
const stopsNode = ({ form, specifier = '' }: ScannedImport): boolean =>
  form === 'static' && (isRelative(specifier) || !process.versions.pnp);

/** The candidates that Node comes to from some entry points, without leaving the files that `isWithin` allows. */
export function loadedByNode(
  { graph, manifestOf }: Project,
  candidates: string[],
  entries: string[],
  isWithin: (path: string) => boolean,
): Suspect[] {
  const isScript = (path: string): boolean => {
    if (!isWithin(path) || !NODE_SCRIPT.test(path)) return false;
    const { isExact, hasModuleSyntax } = graph.scanOf(path);
    const type = path.endsWith('.mjs') ? 'module' : manifestOf(dirname(path)).fields.type;
    return isExact && !(hasModuleSyntax && (type === 'commonjs' || path.endsWith('.cjs')));
  };
  const importsOf = (path: string): string[] => graph.moduleAt(path, 'node').edges.map((edge) => edge.path);
  const reachedThrough = (isOpen: (path: string) => boolean): Set<string> =>
    closureOf(entries.filter(isOpen), (path) => importsOf(path).filter(isOpen));

  // A file is meant for bundlers if its static imports lead to one that Node cannot find or load.
  const known = new Map<string, boolean>();
  const needsBundler = (path: string): boolean => {
    if (known.has(path) || !isWithin(path)) return known.get(path) ?? false;
    known.set(path, false);
    const { edges, unresolved } = graph.moduleAt(path, 'node');
    const linked = edges.filter(({ source }) => source.form === 'static').map((edge) => edge.path);
    const isUnloadable = (target: string): boolean =>
      NODE_SCRIPT.test(target) ? needsBundler(target) : !/\.(?:json|wasm)$/.test(target);
    known.set(path, unresolved.some(stopsNode) || linked.some(isUnloadable));
    return known.get(path) === true;
  };

  const all = reachedThrough(memo(isScript));
  const found = candidates.filter((path) => all.has(path));
  const forNode = found.length > 0 ? reachedThrough((path) => all.has(path) && !needsBundler(path)) : all;
  return found.map((path) => ({ path, transforms: forNode.has(path) ? FOR_NODE : FOR_BUNDLERS, fails: 'node' }));
}
