// Code that runs before a load holds its fix back only if some script may change the file.
import { test } from 'node:test';
import { checkFixes } from '../support/engine.mjs';
import { frame, MAIN } from '../support/loads.mjs';

const CALLS = [
  'run();',
  'new Server();',
  'sh`make`;',
  'await ready;',
  'for await (const each of stream);',
  "await import('builder');",
  'class A { static field = run(); }',
  'class A { @register method() {} }',
  "import './location.js';",
];
const NO_CALLS = [
  'const limit = 1;',
  "const here = path.dirname(url.fileURLToPath(import.meta.url)), other = require('./package.json');",
  'function later() { run(); } const arrow = () => run(); class A { field = run(); method() { run(); } }',
  "import 'dotenv/config';",
];
const NAMES_IT = "export const file = 'data.json';";

test('with no script that names the file, anything may run first', () => {
  checkFixes(MAIN, { safe: [...CALLS, ...NO_CALLS] }, (text) => frame(`${text}\nconst data = LOAD;`));
});

test('with one, nothing may', () => {
  const table = { safe: NO_CALLS, 'unsafe code-runs-first': CALLS };
  checkFixes(MAIN, table, (text) => frame(`${text}\nconst data = LOAD;\n${NAMES_IT}`));
});

test('what runs after the load does not count', () => {
  const text = "const text = fs.readFileSync(new URL('./data.json', import.meta.url));";
  const table = {
    safe: ['use(LOAD, run());', 'const data = LOAD; run();', `${text} run(); JSON.parse(text);`],
    'unsafe code-runs-first': ['use(run(), LOAD);', `run(); ${text} JSON.parse(text);`],
  };
  checkFixes(MAIN, table, (code) => frame(`${code}\n${NAMES_IT}`));
});
