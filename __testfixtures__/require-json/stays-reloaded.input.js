import { createRequire } from 'node:module';
const load = createRequire(import.meta.url);
delete load.cache[load.resolve('./data.json')];
export const data = load('./data.json');
