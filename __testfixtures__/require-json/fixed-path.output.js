import { createRequire } from 'node:module';
import os from 'node:os';
import data from './data.json' with { type: 'json' };
import pkg from './package.json' with { type: 'json' };

const require = createRequire(import.meta.url);

console.log(os.EOL, data.name, pkg.type, require(process.argv[2] || './location.json'));
