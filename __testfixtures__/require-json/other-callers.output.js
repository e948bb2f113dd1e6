import { createRequire } from 'node:module';
import data from './data.json' with { type: 'json' };
const require = createRequire(import.meta.url);
console.log(data.name, typeof require('node:os').EOL);
