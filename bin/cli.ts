#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- the cache must be on before the command is compiled */

// Compiling Babel takes longer than parsing a file with it. Node has this cache from 22.8.
(require('node:module') as { enableCompileCache?: () => void }).enableCompileCache?.();

const { main } = require('./command') as typeof import('./command');
void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
