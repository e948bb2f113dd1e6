// Runs the built command on the example, and saves the code that V8 compiled for it.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { bundles, cachePathOf, loadBundle } from '../bin/code-cache';

const { main } = loadBundle(resolve('dist/command.cjs')) as typeof import('../bin/command');
main(['--check', '--reporter', 'pretty', 'example']);
for (const [path, { script }] of bundles) writeFileSync(cachePathOf(path), script.createCachedData());
