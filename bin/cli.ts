#!/usr/bin/env node
import { join } from 'node:path';
import { requireCached } from '../lib/compile-cache';

// scripts/build.ts makes this bundle.
const { main, transforms } = requireCached(join(__dirname, 'command.cjs')) as typeof import('../lib/cli/main') &
  typeof import('../transforms');

void main(process.argv.slice(2), transforms).then((status) => {
  process.exitCode = status;
  // Freeing the heap would add a twentieth to a short run. Only a terminal on Windows may still have output to write.
  if (process.platform !== 'win32') process.exit();
});
