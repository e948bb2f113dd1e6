import { createRequire } from 'node:module';

export const from = (folder) => createRequire(folder);
export const messages = (language) => require(`./locales/${language}.json`);
