import * as data from './data.json';
import * as again from './data.json' with { type: 'json' };
const { version } = data;
const { default: all, name } = again;
console.log(data.name, data['a-b'], data.default.class, version, all.name, name);
