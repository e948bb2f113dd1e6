import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
import data from './data.json' with { type: 'json' };
console.log(data.name, typeof require('node:os').EOL);
