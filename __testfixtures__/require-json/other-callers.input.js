import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
const data = require('./data.json');
console.log(data.name, typeof require('node:os').EOL);
