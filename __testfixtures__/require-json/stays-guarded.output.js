import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
let local = {};
try {
  local = require('./data.json');
} catch {}
