#!/usr/bin/env node
import { join } from 'node:path';
import { loadBundle } from './code-cache';

const { main } = loadBundle(join(__dirname, 'command.cjs')) as typeof import('./command');
process.exitCode = main(process.argv.slice(2));
