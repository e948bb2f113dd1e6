import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export const from = (folder) => createRequire(folder);
export const messages = (language) => require(`./locales/${language}.json`);
