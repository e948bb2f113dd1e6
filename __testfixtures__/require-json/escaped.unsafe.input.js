import { createRequire } from 'node:module';
console.log(createRequire(import.meta.url)('./a#b.json').n);
