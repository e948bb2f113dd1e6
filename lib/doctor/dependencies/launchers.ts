// A command is often a launcher, which starts the real script in a second Node so as to give it flags.
import { dirname, join } from 'node:path';
import { isConfig } from '../../project/conventions';
import { readText } from '../../project/disk';
import { commandFilesOf, type PackageFolder } from '../../project/entry-points';
import { startsProcesses } from '../../project/processes';
import type { Project } from '../../project/project';

/** A script's path as one string, as the end of a template, or in parts as `join` takes them. */
const SCRIPT_PATH = /(?:['"][\w./-]{1,80}['"],\s*){0,5}['"`}][\w./-]{1,200}\.[cm]?js['"`]/g;
const PATH_PART = /[\w./-]+/g;

/**
 * The scripts that a package's commands name from their own folder, if they start other processes. A config is for
 * another tool.
 */
export function launchedScriptsOf({ disk }: Project, owner: PackageFolder): string[] {
  const isLauncher = (path: string): boolean => startsProcesses(readText(path) ?? '');
  const scriptsNamedIn = (launcher: string): string[] =>
    (readText(launcher)?.match(SCRIPT_PATH) ?? []).flatMap((written) => {
      // The first strings may be flags or the program, and no part of the path.
      const parts = written.match(PATH_PART) ?? [];
      return parts.map((_, first) => join(dirname(launcher), ...parts.slice(first))).find(disk.isFile) ?? [];
    });
  return commandFilesOf(owner)
    .filter(isLauncher)
    .flatMap(scriptsNamedIn)
    .filter((path) => !isConfig(path));
}
