import * as data from './data.json';
console.log((data as any).default.name, (data as any).version);
