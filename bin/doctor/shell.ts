import { basename, delimiter, dirname, join, relative } from 'node:path';
import { toPosix } from '../../lib/project/paths';
import { type Flags, NAME } from '../flags';
import { realPathOf } from './disk';

/** One word of a POSIX shell. */
export function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A path as an argument of a command that runs in `folder`. */
export function argumentFor(path: string, folder = process.cwd()): string {
  const route = toPosix(relative(folder, path)) || '.';
  return quoted(route.startsWith('-') ? `./${route}` : route);
}

/** How to run this very copy of the tool again in a folder. `npx` alone would look for it in the registry. */
export function ownCommand(folder = process.cwd()): string {
  const started = process.argv[1] ?? NAME;
  const script = realPathOf(started) ?? started;
  const installed = realPathOf(join(folder, 'node_modules', NAME));
  if (installed !== undefined && script.startsWith(join(installed, '/'))) return `npx ${NAME}`;
  // A package runner's folder is on PATH for this one run only.
  const isOnPath =
    process.env.PATH?.split(delimiter).includes(dirname(started)) && basename(dirname(started)) !== '.bin';
  return isOnPath && basename(started) === NAME ? NAME : `node ${quoted(toPosix(script))}`;
}

/** The run that fixes what a check with these flags found. */
export function runCommandFor({ paths, only, skip, ignore, unsafe, assumeEsm, gitignore }: Flags): string {
  const lists = Object.entries({ only, skip, ignore }).flatMap(([name, values]) =>
    (values ?? []).flatMap((value) => [`--${name}`, value]),
  );
  const switches = [unsafe && '--unsafe', assumeEsm && '--assume-esm', gitignore === false && '--no-gitignore'];
  return [ownCommand(), ...[...lists, ...switches, ...paths].flatMap((word) => (word ? quoted(word) : []))].join(' ');
}
