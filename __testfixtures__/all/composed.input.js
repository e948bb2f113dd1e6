const { name } = require('json!./data.json');
import { version } from '!!json-loader!./package.json';
import all, { nested } from './data.json' assert { type: 'json' };
console.log(name, version, all.class, nested.n);
