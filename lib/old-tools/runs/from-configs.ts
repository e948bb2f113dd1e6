import { basename } from 'node:path';
import { isConfig } from '../../project/conventions';
import type { Manifest } from '../../project/manifest';
import { displayPath, isModule, isTypeScript } from '../../project/paths';
import type { Project } from '../../project/project';
import { entriesOf } from '../core/entries';
import type { ToolRun } from '../core/tool';
import { titleOf } from '../core/tool-run';
import { unknownLoader } from '../unknown';
import { makeRun } from './make-run';

/** A config that is a script has a run of its own, for whatever loads it. */
export function configRunsOf(project: Project, manifest: Manifest, tools: ToolRun[]): ToolRun[] {
  const ofTools = tools.flatMap((run) =>
    run
      .configPaths()
      .filter(isModule)
      .map((path) => {
        const loader = run.tool.configLoader?.(path, run);
        const { cwd, env, command } = run;
        const words = loader ? [] : command?.words.slice(1);
        const source = `the config of ${titleOf(run.tool)}`;
        return { path, setup: { tool: loader ?? run.tool, manifest: run.manifest, source, cwd, env, words } };
      }),
  );
  // Such a name is only a convention, so some dependency has to go with it.
  const isOfDependency = (path: string): boolean => {
    const stem = basename(path).replace(/^\.|(?:\.conf(?:ig)?|rc|file)\..*/g, '');
    return project.packages.namesDeclaredFor(manifest).some((name) => name.includes(stem));
  };
  const others = project.disk
    .filesNamed(manifest.folder, /\.[cm]?[jt]s$/)
    .filter((path) => isConfig(path) && !ofTools.some((config) => config.path === path))
    .filter((path) => isTypeScript(path) || isOfDependency(path))
    .map((path) => ({ path, setup: { tool: unknownLoader, manifest, source: displayPath(path) } }));
  return [...ofTools, ...others].map(({ path, setup }) => {
    const entries = entriesOf([path]);
    const kind = setup.tool.kind === 'runtime' ? 'runtime' : 'runner';
    return makeRun(project, { ...setup, kind, stage: 'config', entries: () => entries });
  });
}
