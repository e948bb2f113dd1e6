// The uncommitted work that a check of --verify changed, and the commands that bring it back.
import { existsSync, lstatSync } from 'node:fs';
import { dirname } from 'node:path';
import { groupBy, uniqueBy } from '../collections';
import { asArgument } from '../text/shell-words';
import { someOf } from '../text/wording';
import type { Verification } from '../verify/verification';
import { type Page, userShell } from './page';
import type { Report } from './report';

type Changed = Verification['changedByChecks'][number];

/** Nothing for a file that held no such work. */
export function restoreCommandsFor({ path, copy }: Changed): string[][] {
  if (copy === undefined) return [];
  const [from, to] = [asArgument(copy), asArgument(path)];
  const isPosix = userShell() === 'posix';
  const native = (name: string): string => (isPosix ? name : name.replaceAll('/', '\\'));
  const [makeFolder, move, copyFile] = isPosix
    ? [['mkdir', '-p'], ['mv'], ['cp', '-Pp']]
    : [['mkdir'], ['move'], ['copy']];
  return [
    !existsSync(dirname(path)) && [...makeFolder, native(dirname(to))],
    // The copy would otherwise land inside the folder that has taken the file's place.
    existsSync(path) && lstatSync(path).isDirectory() && [...move, native(to), native(`${to}.from-check`)],
    [...copyFile, native(from), native(to)],
  ].filter((words) => words !== false);
}

export function sayLostWork(page: Page, { verification }: Report): boolean {
  const lost = verification?.changedByChecks.filter(({ copy }) => copy) ?? [];
  for (const [check, files] of groupBy(lost, (file) => file.check)) {
    const names = someOf(files.map(({ path }) => path));
    const fate = verification?.command.includes(check) ? '' : ', and was not run again';
    page.gap();
    page.prose(`\`${check}\` changed or removed uncommitted work in ${names}${fate}. To bring that work back:`, {
      label: 'warning  ',
      colour: 'red',
    });
    for (const words of uniqueBy(files.flatMap(restoreCommandsFor), String)) page.command(words);
  }
  return lost.length > 0;
}
