import os from 'node:os';
import data from './data.json' with { type: 'json' };

const { name } = data;
console.log(name, os.EOL);
