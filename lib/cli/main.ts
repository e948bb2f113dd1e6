import { version } from '../../package.json';
import { NAME } from '../engine/settings';
import type { Transform } from '../engine/transform';
import { realPathOf } from '../project/real-path';
import { Page } from '../report/page';
import { print, STDERR, STDOUT } from '../report/terminal';
import { UsageError } from '../usage-error';
import { causeOf } from './files/causes';
import { parseFlags, type Request } from './flags';
import { help } from './help';
import { LARGE_FILE_FLAG, serveLargeFile } from './large-files';
import { run } from './run';

/** Gives the exit status. Whatever goes wrong, the user gets a sentence and no stack trace. */
export async function main(args: string[], transforms: readonly Transform[]): Promise<number> {
  try {
    // Only Windows keeps a link or a short name in the working folder, and every file is known by its real path.
    if (process.platform === 'win32') process.chdir(realPathOf(process.cwd()));
    if (args[0] === LARGE_FILE_FLAG) return serveLargeFile(transforms);
    return await dispatch(parseFlags(args), transforms);
  } catch (error) {
    const page = new Page(STDERR);
    page.line(`${NAME}: ${error instanceof UsageError ? error.message : `stopped: ${causeOf(error)}`}`);
    print(STDERR, page.toString());
    return 2;
  }
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it loads on first use
const modes = (): typeof import('./modes') => require('./modes');

async function dispatch(request: Request, transforms: readonly Transform[]): Promise<number> {
  if (request === 'help') return answer(help(transforms));
  if (request === 'version') return answer(`${version}\n`);
  if (request.explain !== undefined) return answer(modes().explanationOf(request.explain, transforms));
  if (request.doctor) return modes().doctor(request, transforms);
  if (request.verify) return modes().verify(request, transforms);
  return (request.format ? modes().runAndFormat : run)(request, transforms);
}

function answer(text: string): number {
  print(STDOUT, text);
  return 0;
}
