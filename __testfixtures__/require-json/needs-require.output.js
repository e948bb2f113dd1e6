import fs from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

const local = fs.existsSync('local.json') ? require('./local.json') : {};
export const messages = (language) => require(`./locales/${language}.json`);
