import { version } from '../../package.json';
import { NAME } from '../engine/settings';
import type { Transform } from '../engine/transform';
import { realPathOf } from '../project/real-path';
import { Page } from '../report/page';
import { print, STDERR, STDOUT } from '../report/terminal';
import { UsageError } from '../usage-error';
import { doctor } from './doctor';
import { explanationOf } from './explain';
import { causeOf } from '../system-error';
import { parseFlags, type Request } from './flags';
import { runAndFormat } from './format';
import { help } from './help';
import { LARGE_FILE_FLAG, serveLargeFile } from './large-files';
import { run } from './run';
import { verify } from './verify';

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

async function dispatch(request: Request, transforms: readonly Transform[]): Promise<number> {
  if (request === 'help') return answer(help(transforms));
  if (request === 'version') return answer(`${version}\n`);
  if (request.explain !== undefined) return answer(explanationOf(request.explain, transforms));
  if (request.doctor) return doctor(request, transforms);
  if (request.verify) return verify(request, transforms);
  return (request.format ? runAndFormat : run)(request, transforms);
}

function answer(text: string): number {
  print(STDOUT, text);
  return 0;
}
