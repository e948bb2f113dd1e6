import fs from 'node:fs';
import { createRequire } from 'node:module';
const fromProject = createRequire(process.cwd() + '/');
fromProject('./data.json');
require(`./locales/${language}.js`);
JSON.parse(fs.readFileSync('./data.json', 'utf8'));
JSON.parse(fs.readFileSync(new URL('./data.json', import.meta.url)), revive);
export const load = (require) => require('./data.json');
