// The command lines that stand outside package scripts: in hooks, settings, workflows, Makefiles and the like.
import { join, resolve } from 'node:path';
import { isRecord, stringsIn } from '../collections';
import { commandLine } from '../text/shell-words';
import { Config } from './config';
import type { Configs } from './configs';
import { isConfig } from './conventions';
import { dockerfilesIn, workflowStepsIn } from './deployment';
import type { Manifest, ProjectBase } from './manifest';
import { displayPath } from './paths';

type Context = ProjectBase & { configs: Configs };

interface CommandLine {
  text: string;
  /** The file that it stands in. */
  path: string;
  /** By default, that file's path. */
  label?: string;
  /** By default, the folder whose files were read. */
  cwd?: string;
  env?: Record<string, string>;
  /** What is added to it when it runs. */
  extra?: string[];
}

const STAGED_CONFIG = /^(?:\.lintstagedrc|lint-staged\.config\.|\.?nano-staged\.)/;
const RUNNER_CONFIG = /(?:^|[\\/])(?:nodemon|project|turbo)\.json$/;
const STARTS_SCRIPT = /(?:^|[\s"'`])(?:node|ts-node[\w-]*|tsx|babel-node|jiti|esno|bun|tsc) [-\w.]/;
const NO_SETTINGS = /^(?:scripts|wireit|description|keywords|(?:lint|nano)-staged|simple-git-hooks|husky)$/;

/** `manifest` is the package.json in that folder, if it has one. */
export function commandLinesIn(project: Context, folder: string, manifest?: Manifest): CommandLine[] {
  const { disk } = project;
  const linesOf = (paths: string[], read: (text: string) => string[]): CommandLine[] =>
    paths.flatMap((path) => read(disk.textOf(path) ?? '').map((text) => ({ text, path })));
  const huskyHooks = disk.has(folder, '.husky') ? disk.filesNamed(join(folder, '.husky'), /^pre-/) : [];
  return [
    ...(manifest ? [...hookLinesOf(project, manifest), ...settingLinesOf(project, manifest)] : []),
    ...linesOf(huskyHooks, (text) => [text]),
    ...linesOf(disk.filesNamed(folder, /^(?:GNUm|M|m)akefile$/), recipesIn),
    ...linesOf(disk.filesNamed(folder, /^Procfile(?:\.\w+)?$/), (text) => text.match(/(?<=^[\w-]+:).+/gm) ?? []),
    ...dockerfilesIn(disk, folder).flatMap(({ path, instructions }) =>
      dockerLinesOf(instructions).map((text) => ({ text, path })),
    ),
    ...workflowStepsIn(disk, folder).flatMap(({ path, step, env }) => {
      if (typeof step.run !== 'string' || /python|node|ruby/.test(String(step.shell))) return [];
      const [where = '.'] = stringsIn(step['working-directory']).filter((each) => !each.includes('$'));
      const text = step.run.replace(/\$\{\{[^{}]*\}\}/g, '$$EXPRESSION');
      return { text, path, cwd: resolve(folder, where), env: { NODE_OPTIONS: stringsIn(env.NODE_OPTIONS).join() } };
    }),
  ];
}

export function stagedConfigsOf({ disk, configs }: Context, { folder, path, fields }: Manifest): Config[] {
  const inManifest = new Config([fields['lint-staged'], fields['nano-staged']], path);
  return [inManifest, ...disk.filesNamed(folder, STAGED_CONFIG).map(configs.at)];
}

function hookLinesOf(project: Context, manifest: Manifest): CommandLine[] {
  const { folder, fields } = manifest;
  const linesOf = (config: Config, extra: string[] = []): CommandLine[] => {
    const { path = manifest.path } = config;
    return config.strings().map((text) => ({ text, path, label: `a git hook in ${displayPath(path)}`, extra }));
  };
  const lefthook = project.disk.filesNamed(folder, /^\.?lefthook\.ya?ml$/).map(project.configs.at);
  return [
    ...stagedConfigsOf(project, manifest).flatMap((config) =>
      config.keys().flatMap((glob) => linesOf(config.get(glob), [glob.includes('/') ? glob : `**/${glob}`])),
    ),
    ...linesOf(new Config([fields['simple-git-hooks'], fields.husky].filter(isRecord))),
    ...lefthook.flatMap((config) => config.objectsWith('run')).flatMap((step) => linesOf(step.get('run'))),
  ];
}

/** The settings that start a script or a compiler, as Prisma's `seed` and Playwright's `webServer` do. */
function settingLinesOf({ disk, configs }: Context, manifest: Manifest): CommandLine[] {
  const fields = Object.entries(manifest.fields).flatMap(([key, value]) => (NO_SETTINGS.test(key) ? [] : [value]));
  const files = disk
    .filesNamed(manifest.folder, /\.(?:json|[cm]?[jt]s)$/)
    .filter((path) => (isConfig(path) || RUNNER_CONFIG.test(path)) && STARTS_SCRIPT.test(disk.textOf(path) ?? ''));
  return [new Config(fields), ...files.map(configs.at)].flatMap((config) =>
    config.strings().flatMap((text) => (STARTS_SCRIPT.test(text) ? { text, path: config.path ?? manifest.path } : [])),
  );
}

/** The lines of a Makefile's recipes, with the variables that it defines filled in. */
function recipesIn(makefile: string): string[] {
  const text = makefile.replace(/\\\r?\n/g, ' ');
  const definitions = text.matchAll(/^(?:export )?(\w+)[ \t]*[:?]{0,2}=(.*)/gm);
  const variables = new Map([...definitions].map(([, name, value = '']) => [name, value.replace(/#.*/, '').trim()]));
  // Variables can be defined by each other, also in a circle.
  const filled = (line: string, depth: number): string =>
    line.replace(/\$[({](\w+)[)}]/g, (_, name: string) => {
      const value = depth < 3 ? variables.get(name) : undefined;
      return value === undefined ? `$${name}` : filled(value, depth + 1);
    });
  return (text.match(/^\t.+/gm) ?? []).map((line) =>
    filled(line, 0)
      .replace(/^[\s@+-]+/, '')
      .replaceAll('$$', '$'),
  );
}

function dockerLinesOf(instructions: [name: string, text: string][]): string[] {
  let [exports, workdir, entrypoint] = ['', '', ''];
  return instructions.flatMap(([name, text]) => {
    if (name === 'FROM') entrypoint = '';
    if (name === 'WORKDIR') workdir = text.replace(/\/?$/, '/');
    if (name === 'ENV' && text.includes('NODE_OPTIONS')) exports = `export ${text.replace(/^(\w+) +/, '$1=')}\n`;
    if (!/^(?:RUN|CMD|ENTRYPOINT)$/.test(name)) return [];
    // The image's working folder is taken to be a copy of the Dockerfile's.
    const written = shellFormOf(text.replace(/^(?:--\S+\s+)+/, ''));
    const line = workdir.startsWith('/') ? written.replaceAll(` ${workdir}`, ' ./') : written;
    if (name === 'ENTRYPOINT') entrypoint = line;
    // CMD gives an entry point its arguments, which that may run as a command.
    return [line, ...(name === 'CMD' && entrypoint ? [`${entrypoint} ${line}`] : [])].map((each) => exports + each);
  });
}

/** The exec form is a list in JSON. */
function shellFormOf(text: string): string {
  try {
    return commandLine(stringsIn(JSON.parse(text)));
  } catch {
    return text;
  }
}
