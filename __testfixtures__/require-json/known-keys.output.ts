import data from './data.json' with { type: 'json' };
import pkg from './package.json' with { type: 'json' };
export const { version } = pkg;
export const title: string = `${data.name} ${data.version}`;
