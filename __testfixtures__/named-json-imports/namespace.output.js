import data from './data.json' with { type: 'json' };
import * as again from './data.json' with { type: 'json' };
const { version } = data;
const { default: all, default: { name } } = again;
console.log(data.name, data['a-b'], data.class, version, all.name, name);
