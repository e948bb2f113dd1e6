import type { Flags } from '../flags';
import { asJson } from '../reporters/json';
import { handleAll } from '../run';
import { paintFor, print, STDOUT } from '../terminal';
import { diagnose } from './diagnosis';
import { screenOf } from './screen';
import { runCommandFor } from './shell';

/** Says why the project still fails on Node 22, and gives the exit status. */
export function doctor(given: Flags): number {
  const flags = { ...given, paths: given.paths.map(outsideInstall) };
  const check = handleAll({ ...flags, check: true });
  const diagnosis = diagnose(flags, check);
  const { reporter, verbose = false } = check.configuration.preferencesIn(process.cwd());
  const style = { paint: paintFor(STDOUT), isVerbose: verbose, runCommand: runCommandFor(flags) };
  print(STDOUT, reporter === 'json' ? asJson({ version: 1, ...diagnosis }) : screenOf(diagnosis, style));
  return diagnosis.verdict === 'fails' ? 1 : 0;
}

/** A path that was pasted from an error may lie in node_modules. That is no source, so it stands for its project. */
function outsideInstall(path: string): string {
  const start = path.search(/(?<![^\\/])node_modules(?![^\\/])/);
  return start === -1 || path.startsWith('!') ? path : path.slice(0, start) || '.';
}
