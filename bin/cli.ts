#!/usr/bin/env node
import { causeOf } from './files/causes';
import { NAME, parseFlags } from './flags';
import { run } from './run';
import { print, printable, STDERR } from './terminal';
import { UsageError } from './usage-error';

try {
  const flags = parseFlags(process.argv.slice(2));
  process.exitCode = flags ? run(flags) : 0;
} catch (error) {
  print(STDERR, `${NAME}: ${printable(error instanceof UsageError ? error.message : `stopped: ${causeOf(error)}`)}\n`);
  process.exitCode = 2;
}
