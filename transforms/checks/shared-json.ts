// Finds the other code of a program that could tell a load of a JSON file from its rewrite.
import { basename, dirname, resolve } from 'node:path';
import { mocksOf } from '../../lib/analysis/early-code';
import { filesWrittenBy, followsEffect } from '../../lib/analysis/effects';
import { isOnlyRead } from '../../lib/analysis/json-uses';
import { NamespaceUses } from '../../lib/analysis/namespace-uses';
import { timingOf } from '../../lib/analysis/timing';
import { closureOf, groupBy } from '../../lib/collections';
import type { Context } from '../../lib/engine/transform';
import { memo, weakMemo } from '../../lib/memo';
import { parseScriptAt } from '../../lib/project/configs';
import { peekAt } from '../../lib/project/disk';
import { displayPath } from '../../lib/project/paths';
import type { Project, ProjectFile } from '../../lib/project/project';
import type { Target } from '../../lib/project/targets';
import { type Reason, withDetail } from '../../lib/reason';
import { defaultLocalsOf, specifiersOf } from '../../lib/syntax/imported-names';
import { isEsmReference, type ModuleReference } from '../../lib/syntax/references';
import { keyOf, memberOn, type Node, parentOf, stringValue, withTypes } from '../../lib/syntax/tree';

type Script = Pick<Context, 'module' | 'file'>;

const MOCKS_FS =
  /[mM]ock(?:Module|\.module)?\(\s*(?:import\()?['"](?:node:)?fs\b|(?:spyOn|method|stub)\(fs, ['"]readFile|mock-fs['"]/;
const MOCKED_SPECIFIER = /[mM]ock(?:Module)?\(\s*(?:import\()?['"]([^'"]+)/g;
const ASSIGNED_KEY = /(?:\.|\[['"])([\w$-]+)(?:['"]\])?\s*=(?!=)/g;
const BUMPS_VERSION = /['"`](?:p?npm|yarn)(?: |['"], ?\[['"])version\b/;
const WRITES = /write(?:File|Json)|createWriteStream/;

/** The reason, with the script that is its cause. Nothing if there is none. */
export const causedBy = (reason: Reason, script: string | undefined): Reason | undefined =>
  script === undefined ? undefined : withDetail(reason, `in ${displayPath(script)}`);

/** A script's imports and requires, by the path of the JSON file that they load. */
const jsonLoadsOf = weakMemo(({ module, file }: Script) => {
  const loads = module
    .references()
    .filter(({ form, isTypeOnly, specifier }) => form !== 'read' && !isTypeOnly && !specifier.isComputed);
  return groupBy(loads, ({ specifier }) => file.resolveJson(specifier.text, 'require')?.path ?? '');
});

/** Whether the whole object that a load gives is changed, or handed on where that cannot be seen. */
function mayChange({ module, file }: Script, load: ModuleReference, path: string | undefined): boolean {
  const isChanged = (start: Node): boolean => !isOnlyRead(module, start, file.jsonOf({ path }));
  if (!isEsmReference(load)) return load.form === 'require' && isChanged(load.node);
  if (load.form === 'export') return true;
  const { escapes, defaultReads, patterns } = new NamespaceUses(module, load);
  const picked = patterns
    .flatMap(({ properties }) => properties)
    .flatMap((each) => (keyOf(each) === 'default' && 'value' in each ? each.value : []));
  const isNested = (start: Node): boolean => start.type !== 'Identifier';
  return escapes || picked.some(isNested) || [...defaultLocalsOf(load), ...defaultReads, ...picked].some(isChanged);
}

/** An import shares its object, and its moment, with every other import and `require` in the module. */
export const otherLoadsOnlyRead = weakMemo((script: Script) =>
  memo((path: string | undefined) =>
    ((path !== undefined && jsonLoadsOf(script).get(path)) || []).every((load) => {
      const isWholeAndEarly =
        load.form === 'require'
          ? timingOf(load.node) === 'load' && !followsEffect(script.module, load.node)
          : load.form === 'import' && defaultLocalsOf(load).length === specifiersOf(load).length;
      return isWholeAndEarly && !mayChange(script, load, path);
    }),
  ),
);

/** Another script of the same program that writes the file. */
export function writerOf(file: ProjectFile, { path }: Target): string | undefined {
  if (path === undefined) return undefined;
  const { project } = file;
  const packageDir = packageDirOf(file);
  const { writing, bumpingVersion } = candidatesIn(project)(packageDir);
  const writes = (other: string): boolean => {
    const script = writing.get(other)?.includes(basename(path)) ? scriptAt(project)(other) : undefined;
    if (!script) return false;
    const { besideModule, inWorkingFolder } = filesWrittenBy(script.module);
    return (
      [...besideModule].some((each) => resolve(dirname(other), each) === path) ||
      inWorkingFolder.some((each) => resolve(packageDir, each) === path)
    );
  };
  const bumping = path === resolve(packageDir, 'package.json') ? bumpingVersion : [];
  return [...bumping, ...[...writing.keys()].filter(writes)].find((other) => runTogether(file, other, [packageDir]));
}

/** Another script of the same program that loads the file, and does more than read it. */
export function changerOf(file: ProjectFile, { path }: Target): string | undefined {
  // A package.json is handed to libraries all the time, and what is read from it is its name and version.
  if (path === undefined || basename(path) === 'package.json') return undefined;
  const { project } = file;
  const owners = [file, project.file(path)].flatMap((each) => each.manifests().slice(0, 1));
  const dependents = owners.flatMap((owner) => [...project.workspaces.dependentsOf(owner)]);
  const packageDirs = [...new Set([packageDirOf(file), ...[...owners, ...dependents].map(({ folder }) => folder)])];
  const changes = (other: string): boolean => {
    const script = other === file.path ? undefined : scriptAt(project)(other);
    return script !== undefined && (jsonLoadsOf(script).get(path) ?? []).some((load) => mayChange(script, load, path));
  };
  return project.graph
    .importersOf(path, packageDirs)
    .find((other) => changes(other) && runTogether(file, other, packageDirs));
}

/** A test that replaces `fs`, and loads the module. */
export function fsMockerOf(file: ProjectFile): string | undefined {
  const { project, path } = file;
  const { mockingFs } = candidatesIn(project)(packageDirOf(file));
  return mockingFs.find((test) => test !== path && project.graph.reachOf([test], 'bundler').has(path));
}

/** A script of the package that mocks the file, so that the keys are not on its default export. */
export function jsonMockerOf(own: Script, target: Target): string | undefined {
  const { project, path } = own.file;
  const mocksIt = ({ module, file }: Script): boolean =>
    [...mocksOf(module).values()].some(({ call, runner, isHoisted }) => {
      const [first] = call.arguments;
      const specifier = stringValue(first?.type === 'ImportExpression' ? first.source : first) ?? '';
      // Jest's interop makes a CommonJS mock its own default export.
      const isOwnDefault = runner === 'jest' && isHoisted && !module.text.includes('__esModule');
      const mocked = file.resolveJson(specifier, 'require');
      return (
        !isOwnDefault && (target.path === undefined ? specifier === target.specifier : mocked?.path === target.path)
      );
    });
  if (mocksIt(own)) return path;
  if (target.path === undefined) return undefined;
  const stem = basename(target.path, '.json');
  const { mocking } = candidatesIn(project)(packageDirOf(own.file));
  return [...mocking.keys()].find((other) => {
    const script = mocking.get(other)?.some((text) => basename(text, '.json') === stem) && scriptAt(project)(other);
    return script && mocksIt(script);
  });
}

/** A script of the same program that assigns to one of these keys. Babel and tsc read an imported name anew at each use. */
export function keySetterOf(own: Script, { path }: Target, keys: string[]): string | undefined {
  if (path === undefined || keys.length === 0) return undefined;
  const { file } = own;
  const packageDir = packageDirOf(file);
  const isSet = (use: Node): boolean => {
    const member = memberOn(withTypes(use));
    if (!member || !keys.includes(keyOf(member) ?? '')) return false;
    const parent = parentOf(withTypes(member));
    return parent.type === 'AssignmentExpression' && parent.left === withTypes(member);
  };
  const setsKey = (script: Script | undefined): boolean =>
    script !== undefined && (jsonLoadsOf(script).get(path) ?? []).some((load) => usesOfWhole(script, load).some(isSet));
  if (setsKey(own)) return file.path;
  const mayAssign = (text: string): boolean =>
    text.includes(basename(path)) && [...text.matchAll(ASSIGNED_KEY)].some(([, key = '']) => keys.includes(key));
  return candidatesIn(file.project)(packageDir).namingJson.find(
    (other) =>
      mayAssign(peekAt(other)?.toString() ?? '') &&
      setsKey(scriptAt(file.project)(other)) &&
      runTogether(file, other, [packageDir]),
  );
}

/** The uses of the variable that holds all of what a load gives. */
function usesOfWhole({ module }: Script, load: ModuleReference): readonly Node[] {
  const parent = parentOf(withTypes(load.node));
  const required = load.form === 'require' && parent.type === 'VariableDeclarator' ? [parent.id] : [];
  return (load.form === 'import' ? defaultLocalsOf(load) : required).flatMap((local) =>
    local.type === 'Identifier' ? (module.scopes.bindingOf(local)?.references ?? []) : [],
  );
}

/** With no package.json, the file's own folder stands for the package. */
const packageDirOf = (file: ProjectFile): string => file.manifests()[0]?.folder ?? file.folder;

/** Whether one of the two loads the other, or some script loads both. */
function runTogether({ project, path }: ProjectFile, other: string, packageDirs: string[]): boolean {
  const leadingTo = (script: string): Set<string> =>
    closureOf([script], (each) => project.graph.importersOf(each, packageDirs));
  if (other === path) return false;
  const above = leadingTo(other);
  return [...leadingTo(path)].some((script) => above.has(script));
}

/** The scripts of a package that are worth a closer look. Only the text of those that write files is kept. */
const candidatesIn = weakMemo(({ graph }: Project) =>
  memo((packageDir: string) => {
    const candidates = {
      writing: new Map<string, string>(),
      bumpingVersion: [] as string[],
      mockingFs: [] as string[],
      /** With the specifiers that each seems to mock. */
      mocking: new Map<string, string[]>(),
      namingJson: [] as string[],
    };
    for (const path of graph.modulesOf(packageDir)) {
      const text = peekAt(path)?.toString('latin1') ?? '';
      const namesJson = text.includes('.json');
      if (namesJson) candidates.namingJson.push(path);
      if (namesJson && WRITES.test(text)) candidates.writing.set(path, Buffer.from(text, 'latin1').toString());
      const mocked = text.includes('ock') ? [...text.matchAll(MOCKED_SPECIFIER)].map(([, each = '']) => each) : [];
      if (mocked.length > 0) candidates.mocking.set(path, mocked);
      if (text.includes('version') && BUMPS_VERSION.test(text)) candidates.bumpingVersion.push(path);
      if (text.includes('fs') && MOCKS_FS.test(text)) candidates.mockingFs.push(path);
    }
    return candidates;
  }),
);

const scriptAt = weakMemo((project: Project) =>
  memo((path: string): Script | undefined => {
    const module = parseScriptAt(path);
    return module && { module, file: project.file(path) };
  }),
);
