import fs from 'node:fs';
import os from 'node:os';

const readJson = (url) => JSON.parse(fs.readFileSync(url, 'utf8'));

const { name } = readJson(new URL('./data.json', import.meta.url));
console.log(name, os.EOL);
