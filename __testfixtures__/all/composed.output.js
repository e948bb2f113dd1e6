import pkg from './package.json' with { type: 'json' };
import all from './data.json' with { type: 'json' };

const { version } = pkg;
const { nested } = all;

const { name } = all;
console.log(name, version, all.class, nested.n);
