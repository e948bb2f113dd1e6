#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- the cache must be on before the command is compiled */
import { compiledEagerly, useCompileCache } from '../lib/compile-cache';

useCompileCache();

const { main } = compiledEagerly(() => require('../lib/cli/main') as typeof import('../lib/cli/main'));
const { transforms } = require('../transforms') as typeof import('../transforms');
void main(process.argv.slice(2), transforms).then((status) => {
  process.exitCode = status;
  // Freeing the heap would add a twentieth to a short run. Only a terminal on Windows may still have output to write.
  if (process.platform !== 'win32') process.exit();
});
