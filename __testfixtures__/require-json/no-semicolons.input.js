import { createRequire } from 'node:module'
console.log('first')
const require = createRequire(import.meta.url);
[require('./data.json').name].forEach((name) => console.log(name))
