// The commands of git hooks, which run checkers on files that no script names.
import { join } from 'node:path';
import { Config } from '../../project/config';
import type { Manifest } from '../../project/manifest';
import type { Project } from '../../project/project';
import type { Command } from '../../project/shell';

const STAGED_CONFIG = /^(?:\.lintstagedrc|lint-staged\.config\.|\.?nano-staged\.)/;
const LEFTHOOK_CONFIG = /^\.?lefthook\.ya?ml$/;

/** Nothing if a hook's commands cannot be read, as when a function makes them. */
export function hookCommandsOf(project: Project, manifest: Manifest): Command[] | undefined {
  const { disk, configs, scripts } = project;
  const { folder, fields } = manifest;
  const configsNamed = (pattern: RegExp): Config[] => disk.filesNamed(folder, pattern).map(configs.at);
  const staged = [new Config([fields['lint-staged'], fields['nano-staged']]), ...configsNamed(STAGED_CONFIG)];
  if (staged.some((config) => config.allStrings() === undefined)) return undefined;

  const onStagedFiles = staged.flatMap((config) =>
    config.keys().flatMap((glob) => {
      const files = glob.includes('/') ? glob : `**/${glob}`;
      const commands = config
        .get(glob)
        .strings()
        .flatMap((line) => scripts.commandsIn(line, folder));
      return commands.map((command) => ({ ...command, words: [...command.words, files] }));
    }),
  );
  const lines = [
    ...new Config([fields['simple-git-hooks'], fields.husky]).strings(),
    ...configsNamed(LEFTHOOK_CONFIG).flatMap((config) =>
      config.objectsWith('run').flatMap((job) => job.get('run').strings()),
    ),
    ...(disk.has(folder, '.husky')
      ? disk.filesNamed(join(folder, '.husky'), /^pre-/).map((path) => disk.textOf(path) ?? '')
      : []),
  ];
  return [...onStagedFiles, ...lines.flatMap((line) => scripts.commandsIn(line, folder))];
}
