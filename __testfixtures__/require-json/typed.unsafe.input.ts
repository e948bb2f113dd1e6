import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
const data = require('./data.json');
const conf: Conf = require('./conf/index.json');
export const pkg = require('./package.json');
console.log(data.missing, conf.k);
