import os from 'node:os';
import path from 'node:path';

const FILE = './data.json';
const data = require(FILE);
const pkg = require(path.join(__dirname, 'package.json'));
console.log(os.EOL, data.name, pkg.type, require(process.argv[2] || './location.json'));
