// Finds the config of a tool.
import { join } from 'node:path';
import { Config } from '../project/config';
import type { ToolUse } from './tool';

type Place = Pick<ToolUse, 'project' | 'manifest' | 'cwd' | 'tool'>;

/** The files that a tool finds by itself. */
export function defaultConfigPaths({ project, cwd, tool }: Place): string[] {
  const { config, configFolder, inheritsConfig } = tool;
  if (!config) return [];
  const folders = new Set([cwd, ...(inheritsConfig ? project.manifestsAbove(cwd).map(({ folder }) => folder) : [])]);
  return [...folders]
    .filter((folder) => configFolder === undefined || project.disk.has(folder, configFolder))
    .flatMap((folder) => project.disk.filesNamed(join(folder, configFolder ?? ''), config));
}

/** These files and the tool's field in package.json, as one config. */
export function configAt({ project, manifest, tool }: Place, paths: string[]): Config {
  const field = tool.configKey === undefined ? undefined : manifest.fields[tool.configKey];
  const values = [...paths.map((path) => project.configs.at(path).value), ...(field === undefined ? [] : [field])];
  return values.length > 0 ? new Config(values, paths[0] ?? manifest.path) : Config.NONE;
}
