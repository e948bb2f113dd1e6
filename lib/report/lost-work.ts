// The uncommitted work that a check of --verify changed, and the commands that bring it back.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { groupBy, uniqueBy } from '../collections';
import { asArgument } from '../text/shell-words';
import { someOf } from '../text/wording';
import { type Page, userShell } from './page';
import type { Report, Verification } from './report';

type Changed = Verification['changedByChecks'][number];

/** Nothing for a file that held no such work. */
export function restoreCommandsFor({ path, copy }: Changed): string[][] {
  if (copy === undefined) return [];
  const [from, to] = [asArgument(copy), asArgument(path)];
  const isPosix = userShell() === 'posix';
  const native = (name: string): string => (isPosix ? name : name.replaceAll('/', '\\'));
  const makeFolder = existsSync(dirname(path))
    ? []
    : [[...(isPosix ? ['mkdir', '-p'] : ['mkdir']), native(dirname(to))]];
  return [...makeFolder, [...(isPosix ? ['cp', '-Pp'] : ['copy']), native(from), native(to)]];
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
