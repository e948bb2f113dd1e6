import fs, { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const __filename = fileURLToPath(import.meta.url);
const __dirname = path.dirname(__filename);

const data = JSON.parse(readFileSync(new URL('./data.json', import.meta.url), 'utf8'));
const { version } = JSON.parse(await readFile(path.join(__dirname, 'package.json'), { encoding: 'utf-8' }));
const text = fs.readFileSync(`${import.meta.dirname}/conf/index.json`).toString();
const conf = JSON.parse(text);

console.log(data.name, Object.keys(data.nested), version, conf.k, fs.existsSync(path.resolve('/')));
