// The commands that stand outside `scripts`: in git hooks, in other fields of package.json, and in configs.
import { join } from 'node:path';
import { Config } from '../../project/config';
import { isConfig } from '../../project/conventions';
import type { Manifest } from '../../project/manifest';
import type { Project } from '../../project/project';
import type { Command } from '../../project/shell';

const STAGED_CONFIG = /^(?:\.lintstagedrc|lint-staged\.config\.|\.?nano-staged\.)/;
const LEFTHOOK_CONFIG = /^\.?lefthook\.ya?ml$/;
const RUNNER_CONFIG = /(?:^|[\\/])(?:nodemon|project|turbo)\.json$/;
const STARTS_SCRIPT = /(?:^|[\s"'`])(?:node|ts-node[\w-]*|tsx|babel-node|jiti|esno|bun|tsc) [-\w.]/;
const NO_SETTINGS = /^(?:scripts|wireit|description|keywords|(?:lint|nano)-staged|simple-git-hooks|husky)$/;

/** Those that start a script or a compiler, as Prisma's `seed` and Playwright's `webServer` do. */
export function commandsInSettingsOf(project: Project, manifest: Manifest): { command: Command; path: string }[] {
  const { disk, configs, scripts } = project;
  const fields = Object.entries(manifest.fields).flatMap(([key, value]) => (NO_SETTINGS.test(key) ? [] : [value]));
  const files = disk
    .filesNamed(manifest.folder, /\.(?:json|[cm]?[jt]s)$/)
    .filter((path) => (isConfig(path) || RUNNER_CONFIG.test(path)) && STARTS_SCRIPT.test(disk.textOf(path) ?? ''));
  return [new Config(fields, manifest.path), ...files.map(configs.at)].flatMap((config) =>
    config
      .strings()
      .filter((line) => STARTS_SCRIPT.test(line))
      .flatMap((line) => scripts.commandsIn(line, manifest.folder))
      .map((command) => ({ command, path: config.path ?? manifest.path })),
  );
}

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
      config.objectsWith('run').flatMap((step) => step.get('run').strings()),
    ),
    ...(disk.has(folder, '.husky')
      ? disk.filesNamed(join(folder, '.husky'), /^pre-/).map((path) => disk.textOf(path) ?? '')
      : []),
  ];
  return [...onStagedFiles, ...lines.flatMap((line) => scripts.commandsIn(line, folder))];
}
