import pkg from './package.json' with { type: 'json' };
const theirs = `${process.cwd()}/package.json`;
export const load = (require) => require('./package.json');
