import { basename, resolve } from 'node:path';
import { once } from '../../memo';
import { commandFilesOf, entryPointsOf } from '../../project/entry-points';
import type { Manifest } from '../../project/manifest';
import { isJavaScript, isModule } from '../../project/paths';
import type { Project } from '../../project/project';
import { entriesOf } from '../core/entries';
import { isPublished } from '../core/published';
import type { Tool, ToolRun } from '../core/tool';
import { deno } from '../deno';
import { node } from '../node';
import { makeRun } from './make-run';

const DENO_MANIFEST = /^(?:jsr|deno)\.jsonc?$/;

/** Node loads a package's commands and, if it is published, its modules. Deno loads what it exports on JSR. */
export function entryPointRunsOf(project: Project, manifest: Manifest, tools: ToolRun[]): ToolRun[] {
  const { disk, configs } = project;
  const runOf = (tool: Tool, statedIn: string, files: () => string[]): ToolRun => {
    const source = `the entry points in ${basename(statedIn)}`;
    return makeRun(project, { manifest, tool, source, stage: 'publish', entries: once(() => entriesOf(files())) });
  };
  const forNode = (): string[] => {
    // `npm init` writes a `main` into every application.
    const isMeant = manifest.fields.exports !== undefined || !tools.some(({ tool }) => tool.kind === 'bundler');
    const files = isMeant && isPublished(project, manifest) ? entryPointsOf(disk, manifest) : commandFilesOf(manifest);
    return files.filter((path) => (isJavaScript(path) || !isModule(path)) && disk.isFile(path));
  };
  const forDeno = (path: string): string[] =>
    configs
      .at(path)
      .get('exports')
      .strings()
      .map((each) => resolve(manifest.folder, each));
  return [
    runOf(node, manifest.path, forNode),
    ...disk.filesNamed(manifest.folder, DENO_MANIFEST).map((path) => runOf(deno, path, () => forDeno(path))),
  ];
}
