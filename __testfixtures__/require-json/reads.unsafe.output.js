import fs from 'node:fs';
import path from 'node:path';
import conf from './conf/index.json' with { type: 'json' };
import data from './data.json' with { type: 'json' };
import pkg from './package.json' with { type: 'json' };

const { version } = pkg;

console.log(data.name, Object.keys(data.nested), version, conf.k, fs.existsSync(path.resolve('/')));
