// Which earlier statements keep a `require` from becoming an import.
import { test } from 'node:test';
import { checkFixes } from '../support/engine.mjs';
import { frame, MAIN } from '../support/loads.mjs';

const OWN = "import { own, Own } from './location.js';";

const HOLDING = [
  'unknownGlobal();',
  `${OWN} own();`,
  `${OWN} const it = new Own(); it.start();`,
  `${OWN} new Set(own());`,
  `${OWN} [1].forEach(own);`,
  `${OWN} [own].forEach((step) => step());`,
  `${OWN} import { lock } from 'locks'; lock(() => own());`,
  'globalThis.prepare();',
  "process.getBuiltinModule('fs').rmSync('a');",
  "Reflect.apply(fs.rmSync, null, ['a']);",
  "import { own } from '@/setup'; own();",
  'function local() {} local();',
  'const tasks = { run() {} }; tasks.run();',
  '(() => {})();',
  "fs.existsSync('a');",
  "const { writeFileSync: write } = fs; if (process.env.A) write('a', '');",
  "for (const name of ['a']) await fs.promises.rm(name);",
  "['a'].forEach((name) => fs.rmSync(name));",
  "await new Promise((done) => fs.rm('a', done));",
  "require('node:child_process').execSync('make');",
  "import { exec } from 'child_process'; import util from 'util'; await util.promisify(exec)('make');",
  "import { $ } from 'zx'; await $`make`;",
  "const { execa } = await import('execa'); await execa('make');",
  "await import('./location.js');",
  "require('./location.js');",
  `${OWN} class A { static field = own(); }`,
  `${OWN} class A { @own method() {} }`,
];
const HARMLESS = [
  'const here = path.dirname(url.fileURLToPath(import.meta.url));',
  "import express from 'express'; const app = express(); app.use(express.json()); app.get('/', (_, res) => res.end());",
  `${OWN} import express from 'express'; express().use(own); new Own(); console.log(own);`,
  "const { name } = require('./package.json'), os = require('node:os'); name.trim(); os.cpus(); require('fs');",
  "const flags = process.argv.slice(2).map((flag) => flag.trim()); 'a b'.split(' '); new Map().set(1, 2);",
  "function later() { fs.rmSync('a'); } const arrow = () => later(); class A { field = later(); }",
  `${OWN} process.on('exit', () => own()); globalThis.console.log(1);`,
  "const FILE = './package.json'; require(FILE); require('./conf');",
  "import './location.js'; await import('builder');",
];

test('calls of own code, of `fs` and of commands hold it, and no others', () => {
  const table = { safe: HARMLESS, 'unsafe code-runs-first': HOLDING };
  checkFixes(MAIN, table, (text) => frame(`${text}\nconst data = LOAD;`));
});

test('what runs after the load does not count', () => {
  const table = {
    safe: ['use(LOAD, run());', 'const data = LOAD; run();'],
    'unsafe code-runs-first': ['use(run(), LOAD);'],
  };
  checkFixes(MAIN, table, frame);
});
