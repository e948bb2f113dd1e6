import fs from 'node:fs';
import { createRequire } from 'node:module';
const file = new URL('./data.json', import.meta.url);
fs.writeFileSync(file, '{}');
fs.writeFileSync('location.json', '{}');
console.log(JSON.parse(fs.readFileSync(file)).name, createRequire(import.meta.url)('./location.json').greeting);
