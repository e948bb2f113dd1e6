import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
function name() {
  const data = require('./data.json');
  return data.name;
}
if (name()) console.log(name(), require('./conf').k);
