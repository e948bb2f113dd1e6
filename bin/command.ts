/* eslint-disable @typescript-eslint/no-require-imports -- each is a bundle of its own, which a plain run never loads */
import { causeOf } from './files/causes';
import { realPathOf } from './files/real-path';
import { NAME, parseFlags } from './flags';
import { run } from './run';
import { print, printable, STDERR } from './terminal';
import { isUsageError } from './usage-error';

/** Gives the exit status. Whatever goes wrong, the user gets one line and no stack trace. */
export async function main(args: string[]): Promise<number> {
  try {
    // Only Windows keeps a link or a short name in the working folder, and every file is known by its real path.
    if (process.platform === 'win32') process.chdir(realPathOf(process.cwd()));
    const flags = parseFlags(args);
    if (!flags) return 0;
    if (flags.doctor) return (require('./doctor') as typeof import('./doctor')).doctor(flags);
    if (flags.verify) return await (require('./verify') as typeof import('./verify')).verify(flags.verify, flags);
    return run(flags);
  } catch (error) {
    print(STDERR, `${NAME}: ${printable(isUsageError(error) ? error.message : `stopped: ${causeOf(error)}`)}\n`);
    return 2;
  }
}
