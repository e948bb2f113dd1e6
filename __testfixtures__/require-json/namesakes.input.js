import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
const theirs = `${process.cwd()}/package.json`;
const pkg = require('./package.json');
export const load = (require) => require('./package.json');
