import all from './data.json' with { type: 'json' };
import { name } from './data.json';
import { version /* of the data */ } from './data.json';
console.log(all.class, name, version);
