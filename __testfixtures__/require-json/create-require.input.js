import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

// The settings.
const data = require('./data.json');
const { version } = require('./package');

console.log(data.name, version);
