// The reads of JSON that go through a helper, in the same module or in one of the project that it imports.
import { dirname, posix } from 'node:path';
import type * as t from '@babel/types';
import { hasEffectAtLoad } from '../analysis/effects';
import { type JsonHelper, jsonHelperNamed, jsonHelperOf } from '../analysis/json-helpers';
import { readOf } from '../analysis/json-reads';
import type { AnalysedModule } from '../analysis/module';
import { moduleRelativePath } from '../analysis/strings';
import { pairMemo } from '../memo';
import type { ReferenceOf } from '../syntax/references';
import { isFunction, nameOf, type Node, parentOf, stringValue } from '../syntax/tree';
import { JSON_NAME } from '../text/hints';
import { parseScriptAt } from './configs';
import { isInstalled, isModule, isRelative, relativePath } from './paths';
import type { Project, ProjectFile } from './project';
import { RESOLUTIONS } from './resolve';

/** Only a module whose text fits both is parsed. */
const READS = /readFile/;
const PARSES = /JSON\.parse\(\s*(?:await |String\(|\(|[\w$.]*readFile|[\w$]+(?:\.toString\(\))?\))/;
/** An import is followed only if it is called with the name of a JSON file, or is named as such a helper is. */
const LINE_WITH_JSON = /\.json['"`](?<=^(.{1,300}))/gm;
const HELPER_NAME = /^(?:read|load|require|import|parse|get)\w*json/i;
const IMPORTED_NAMES = /\bimport\s([\w$\s,{}]{1,2000})from\s*['"]([^'"]+)['"]/g;

interface FoundHelper extends JsonHelper {
  /** Its module does something on loading, which would be lost with the import of the helper. */
  runsCode?: boolean;
}

/** The helpers that a module exports, by their names. */
const helpersIn = pairMemo((project: Project, path: string): Map<string, FoundHelper> => {
  const text = project.disk.readText(path) ?? '';
  const module = READS.test(text) && PARSES.test(text) ? parseScriptAt(project.disk, path) : undefined;
  if (!module) return new Map();
  const runsCode = hasEffectAtLoad(module) || importsOwnModule(module, project.file(path));
  return new Map(
    exportsOf(module).flatMap(([name, value]) => {
      const helper = isFunction(value) ? jsonHelperOf(module, value) : jsonHelperNamed(module, value);
      return helper ? [[name, { ...helper, runsCode }] as const] : [];
    }),
  );
});

function exportsOf({ program }: AnalysedModule): [name: string, value: Node][] {
  return program.body.flatMap((statement): [string, Node][] => {
    if (statement.type === 'ExportDefaultDeclaration') return [['default', statement.declaration]];
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) return [];
    const { declaration, specifiers } = statement;
    const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    return [
      ...declared.flatMap((each) =>
        each && 'id' in each && each.id ? [[nameOf(each.id) ?? '', each.id] as [string, Node]] : [],
      ),
      ...specifiers.flatMap((each) =>
        'local' in each ? [[nameOf(each.exported) ?? '', each.local] as [string, Node]] : [],
      ),
    ];
  });
}

function ownModuleAt(file: ProjectFile, specifier: string): string | undefined {
  const path =
    isRelative(specifier) || file.project.mayBeOwnFile(specifier, file.folder)
      ? file.resolve(specifier, RESOLUTIONS.bundler)
      : undefined;
  return path !== undefined && isModule(path) && !isInstalled(path) ? path : undefined;
}

/** Whether another module of the project runs before this one's body. */
export const importsOwnModule = (module: AnalysedModule, file: ProjectFile): boolean =>
  module.references().some(({ form, isTypeOnly, specifier: { text } }) => {
    const isStatic = (form === 'import' || form === 'export') && !isTypeOnly;
    return (
      isStatic && (ownModuleAt(file, text) !== undefined || (isRelative(text) && !/\.(?:json|s?css|less)$/.test(text)))
    );
  });

/** From the text alone: whether it names a JSON file, and imports a helper. */
export function mayImportHelper(text: string, file: ProjectFile): boolean {
  if (!JSON_NAME.test(text)) return false;
  const lines = [...text.matchAll(LINE_WITH_JSON)].map(([, line]) => line).join('\n');
  const called = new Set(lines.match(/(?<![\w$])[\w$]+(?=[(<])/g));
  const mayBeHelper = (name: string): boolean => called.has(name) || HELPER_NAME.test(name);
  return [...text.matchAll(IMPORTED_NAMES)].some(([, names = '', specifier = '']) => {
    const path = names.match(/[\w$]+/g)?.some(mayBeHelper) ? ownModuleAt(file, specifier) : undefined;
    return (
      path !== undefined &&
      [...helpersIn(file.project, path).keys()].some((name) => name === 'default' || names.includes(name))
    );
  });
}

export function helperReadsIn(module: AnalysedModule, file: ProjectFile): ReferenceOf<'read'>[] {
  if (!READS.test(module.text) && !mayImportHelper(module.text, file)) return [];
  return module.calls().flatMap((call) => helperReadOf(module, file, call) ?? []);
}

function helperReadOf(
  module: AnalysedModule,
  file: ProjectFile,
  call: t.CallExpression,
): ReferenceOf<'read'> | undefined {
  const [path, ...others] = call.arguments;
  if (!path || others.length > 0 || call.callee.type !== 'Identifier') return undefined;

  const fromModule = moduleRelativePath(module, path);
  if (!(fromModule ?? stringValue(path))?.endsWith('.json')) return undefined;

  const helper = helperOf(module, file, call.callee);
  const parent = parentOf(call);
  const awaited = parent.type === 'AwaitExpression' ? parent : undefined;
  const node = helper?.isAsync ? awaited : call;
  if (!helper || !node) return undefined;

  const read = readOf(node, call, path, helper.folder === undefined ? fromModule : specifierIn(helper.folder, path));
  return read && { ...read, isTyped: helper.isTyped, helperRunsCode: helper.runsCode };
}

function specifierIn(folder: string, name: Node): string | undefined {
  const text = stringValue(name);
  if (text === undefined || /^\/|[:?#%\\]/.test(text)) return undefined;
  const path = posix.join(folder, text);
  return isRelative(path) ? path : `./${path}`;
}

/** `folder` is then from the calling module. */
function helperOf(module: AnalysedModule, file: ProjectFile, callee: Node): FoundHelper | undefined {
  const specifier = module.scopes.bindingOf(callee)?.declaration;
  const declaration = specifier && parentOf(specifier);
  if (declaration?.type !== 'ImportDeclaration') return jsonHelperNamed(module, callee);
  const path = ownModuleAt(file, declaration.source.value);
  if (path === undefined) return undefined;
  const importedBy = (each: Node | undefined): FoundHelper | undefined =>
    helpersIn(file.project, path).get(each?.type === 'ImportSpecifier' ? (nameOf(each.imported) ?? '') : 'default');
  const helper = importedBy(specifier);
  if (!helper) return undefined;
  const folder =
    helper.folder === undefined ? undefined : posix.join(relativePath(file.folder, dirname(path)), helper.folder);
  // An import that has other names stays.
  return { ...helper, folder, runsCode: helper.runsCode && declaration.specifiers.every(importedBy) };
}
