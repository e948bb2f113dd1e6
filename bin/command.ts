import { doctor } from './doctor';
import { causeOf } from './files/causes';
import { NAME, parseFlags } from './flags';
import { run } from './run';
import { print, printable, STDERR } from './terminal';
import { UsageError } from './usage-error';

/** Gives the exit status. Whatever goes wrong, the user gets one line and no stack trace. */
export function main(args: string[]): number {
  try {
    const flags = parseFlags(args);
    return flags ? (flags.doctor ? doctor : run)(flags) : 0;
  } catch (error) {
    print(
      STDERR,
      `${NAME}: ${printable(error instanceof UsageError ? error.message : `stopped: ${causeOf(error)}`)}\n`,
    );
    return 2;
  }
}
