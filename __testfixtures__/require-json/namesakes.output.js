const theirs = `${process.cwd()}/package.json`;
import pkg from './package.json' with { type: 'json' };
export const load = (require) => require('./package.json');
