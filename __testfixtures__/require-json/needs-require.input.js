import fs from 'node:fs';

const local = fs.existsSync('local.json') ? require('./local.json') : {};
export const messages = (language) => require(`./locales/${language}.json`);
