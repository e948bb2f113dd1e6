// The scripts of a package, and their loads of JSON.
import { resolve } from 'node:path';
import { groupBy } from '../../lib/collections';
import type { Context } from '../../lib/engine/transform';
import { memoOfRepeated, pairMemo, weakMemo } from '../../lib/memo';
import { parseScriptAt } from '../../lib/project/configs';
import { helperReadsIn } from '../../lib/project/json-helpers';
import { isBelow, isRelative } from '../../lib/project/paths';
import type { Project, ProjectFile } from '../../lib/project/project';
import type { ModuleReference } from '../../lib/syntax/references';
import { COMPUTED } from '../../lib/syntax/specifier';
import { rangeOf } from '../../lib/syntax/tree';

export type ParsedScript = Pick<Context, 'module' | 'file'>;

/** Nothing if it is a bundle, or does not parse. */
export const scriptAt = (project: Project, path: string): ParsedScript | undefined => scriptsIn(project)(path);

const scriptsIn = weakMemo((project: Project) =>
  memoOfRepeated((path: string): ParsedScript | undefined => {
    const module = parseScriptAt(project.disk, path);
    return module && { module, file: project.file(path) };
  }),
);

/** Its references, and its reads through a helper, in source order. */
export const loadsIn = weakMemo(({ module, file }: ParsedScript): ModuleReference[] =>
  [...module.references(), ...helperReadsIn(module, file)].sort(
    (a, b) => rangeOf(a.specifier.node).start - rangeOf(b.specifier.node).start,
  ),
);

const loadsByJson = weakMemo((script: ParsedScript) => {
  const loads = loadsIn(script).filter(({ isTypeOnly, specifier }) => !isTypeOnly && !specifier.isComputed);
  return groupBy(loads, ({ specifier }) => script.file.resolveJson(specifier.text, 'require')?.path);
});

export const loadsOfJson = (script: ParsedScript, json: string | undefined): ModuleReference[] =>
  (json !== undefined && loadsByJson(script).get(json)) || [];

/** Those whose file is chosen at run time, from a folder that holds this one. */
export function computedLoadsOf(script: ParsedScript, json: string): ModuleReference[] {
  return computedLoadsIn(script).filter(({ specifier: { text } }) =>
    isBelow(resolve(script.file.folder, text.slice(0, text.lastIndexOf('/', text.indexOf(COMPUTED)))), json),
  );
}

const computedLoadsIn = weakMemo((script: ParsedScript) =>
  loadsIn(script).filter(
    ({ specifier: { isComputed, text } }) => isComputed && isRelative(text) && text.endsWith('.json'),
  ),
);

/** The package in which evidence is sought. There is one for each folder, so answers can be kept by it. */
export interface OwnPackage {
  project: Project;
  folder: string;
}

const packageAt = pairMemo((project: Project, folder: string): OwnPackage => ({ project, folder }));

/** With no package.json, the file's own folder stands for the package. */
export const packageOf = ({ project, folder }: ProjectFile): OwnPackage =>
  packageAt(project, project.manifestOf(folder).folder);

/** For each module that runs in one program with some of these scripts, one of them. */
export function companionsOf({ graph }: Project, scripts: string[], packageDirs: string[]): Map<string, string> {
  const companions = new Map(scripts.map((script) => [script, script]));
  const spread = (next: (path: string) => string[]): void => {
    for (const [path, script] of companions)
      for (const other of next(path)) if (!companions.has(other)) companions.set(other, script);
  };
  spread((path) => graph.importersOf(path, packageDirs));
  spread((path) => graph.moduleAt(path, 'bundler').edges.map((edge) => edge.path));
  return companions;
}
