// The other programs that a module starts.
import { dirname, resolve } from 'node:path';
import type { Project } from './project';

const STARTS_PROCESSES =
  /['"](?:(?:node:)?(?:child_process|worker_threads)|cross-spawn|execa|foreground-child|shelljs|tinyexec|zx)['"/]/;
/** The name after `run` or a manager, whether the command is one string or a list. */
const PACKAGE_SCRIPT = /\b(?:run|yarn|p?npm)(?=(?:[\s'",[]{1,6}-[\w-]+){0,4}[\s'",[]{1,6}(\w[\w:-]*))/g;
const FOREIGN_SCRIPT = /(?<![\w./-])[\w./-]{1,200}\.(?:sh|bash|py|rb|ps1)\b/g;

export const startsProcesses = (text: string): boolean => STARTS_PROCESSES.test(text);

/** The lines of the package scripts, and of the scripts in other languages, that a module's text names. */
export function linesStartedBy({ scripts, disk, manifestOf }: Project, path: string, text: string): string[] {
  const manifest = manifestOf(dirname(path));
  const commands = [...text.matchAll(PACKAGE_SCRIPT)]
    .flatMap(([, name = '']) => scripts.of(manifest).get(name) ?? [])
    .flatMap((script) => [...scripts.runWith(script)])
    .flatMap((script) => script.commands);
  const lines = commands.map(({ words, outputFile = '' }) => [...words, outputFile].join(' '));
  const foreign = ([text, ...lines].join('\n').match(FOREIGN_SCRIPT) ?? []).flatMap((name) =>
    [manifest.folder, dirname(path)].map((folder) => disk.textOf(resolve(folder, name)) ?? ''),
  );
  return [...lines, ...foreign.flatMap((script) => script.split('\n'))];
}
