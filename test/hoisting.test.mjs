// Each condition for turning a `require` or a read into an import, with cases on both sides of it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from './support/engine.mjs';
import { frame, MAIN } from './support/loads.mjs';
import { CREATE_REQUIRE, project, repository } from './support/project.mjs';

test('what runs before it', () => {
  const table = {
    safe: [
      'const seen = new Set([path.resolve(".")]), now = Date.now();',
      'const [, , flag] = process.argv.slice(1); const parts = process.env.A?.split(",");',
      "const text = fs.readFileSync('a.txt').toString().trim(); const line = '-'.repeat(3);",
      "const os = require('node:os'), semver = require('semver'), where = require.resolve('semver');",
      "const { EOL } = await import('node:os'); const text = await fs.promises.readFile('a');",
      "const major = require('./package.json').version.split('.');",
      'function later() { run(); } const arrow = () => run(); class A { field = run(); method() { run(); } }',
      "console.log('start'); process.env.MODE = 'a'; const raw = String.raw`\\d`;",
      "import 'dotenv/config'; import './a.css'; import { b } from './b.js';",
      'for (const each of [1]) total += each;',
    ],
    unsafe: [
      'run();',
      'new Server();',
      'make().run();',
      "'a'.other();",
      "const lib = await import('lib');",
      'queue.join();',
      'const a = b.c, b = a.c; a.join();',
      'tasks[0].run();',
      'tasks.resolve();',
      'sh`npm version`;',
      'await ready;',
      'for await (const each of stream);',
      "if (missing) throw 'no';",
      'if (missing) process.exit(1);',
      "fs.writeFileSync('data.json', '{}');",
      "const built = require('./build.cjs');",
      'const built = require(name);',
      "require('json5/register');",
      "const lib = require('lib'); lib.join();",
      "await import('./build.js');",
      "await import('builder');",
      "import './build.js';",
      "'a'.replace('a', () => run());",
      'class A { static field = run(); }',
      'class A { @register method() {} }',
      "require.extensions['.json'] = hook;",
      'fs.readFileSync = fake;',
      '{ const Date = mine; Date.now(); }',
    ],
  };
  checkFixes(MAIN, table, (text) => frame(`${text}\nconst data = LOAD;`));
  checkFixes(MAIN, { safe: ['use(LOAD, run());', 'const data = LOAD; run();'], unsafe: ['use(run(), LOAD);'] }, frame);
  const text = "const text = fs.readFileSync(new URL('./data.json', import.meta.url));";
  checkFixes(MAIN, { safe: [`${text} run(); JSON.parse(text);`], unsafe: [`run(); ${text} JSON.parse(text);`] }, frame);
});

test('whether it always runs', () => {
  const table = {
    safe: [
      'LOAD.name && a;',
      'LOAD.name ? a : b;',
      'if (LOAD.name) a;',
      'a = LOAD;',
      'for (const a of LOAD.list);',
      'for (const a in LOAD);',
      'switch (LOAD.name) {}',
      'LOAD.name?.length;',
      'LOAD.name.trim?.();',
      'class A { static a = LOAD; }',
      'try {} finally { LOAD; }',
      '{ var require2 = require; } require2("./data.json");',
    ],
    unsafe: [
      'a && LOAD;',
      'a ? LOAD : b;',
      'if (a) LOAD;',
      'if (a) { var text = fs.readFileSync(`${__dirname}/data.json`); } JSON.parse(text);',
      'const text = fs.readFileSync(`${__dirname}/data.json`); () => JSON.parse(text);',
      'a ??= LOAD;',
      'const { a = LOAD } = b;',
      'for (const a of b) LOAD;',
      'while (a) LOAD;',
      'switch (a) { case 1: LOAD; }',
      'a?.(LOAD);',
      'a?.[LOAD];',
      'class A { a = LOAD; }',
      'try {} catch { LOAD; }',
      '() => LOAD;',
    ],
    none: ['try { LOAD; } catch {}', 'const { cache } = require; LOAD;', 'delete require.cache.a; LOAD;'],
    '': ['function f() { { var require = mine; } return LOAD; }', 'try {} catch (require) { LOAD; }'],
  };
  checkFixes(MAIN, table, frame);
  checkFixes(MAIN, { safe: ['const cache = other.cache; LOAD;', '{ let require; } LOAD;'] }, frame);
});

test('which paths are beside the module', () => {
  const here = 'const here = path.dirname(url.fileURLToPath(import.meta.url));';
  const table = {
    safe: [
      "path.join(here, 'conf', '..', 'data.json')",
      "path.resolve(here, './data.json')",
      "here + '/data.json'",
      '`${import.meta.dirname}/${"data"}.json`, "utf8"',
      "path.join(__filename, '../data.json'), { encoding: 'utf8', flag: 'r' }",
      "new url.URL('data.json', new URL('.', import.meta.url)).pathname",
      "new URL(import.meta.resolve('./data.json'))",
      "url.pathToFileURL(path.posix.join(__dirname, 'data.json'))",
      "new URL('data.json', new URL('..', new URL('conf/a', import.meta.url)))",
      "require.resolve('./data.json')",
    ],
    '': [
      "path.join(process.cwd(), 'data.json')",
      "path.resolve(here, '/data.json')",
      "path.join(here, name, '../data.json')",
      "path.join(here, flag ? 'data.json' : 'package.json')",
      "path.join(here, 'note.txt')",
      "path.join(here, 'conf\\\\index.json')",
      "here + 'data.json'",
      '`${here}/${here}/data.json`',
      "new URL('/data.json', import.meta.url)",
      "new URL('data.json', base)",
      "require.resolve('./data.json', { paths })",
      "path.resolve(name, here, 'data.json')",
      "path.join(path.dirname(name), 'data.json')",
      "new URL(import.meta.resolve('data.json'))",
      "new URL('data.json', here + '/')",
      "url.fileURLToPath(here + '/data.json')",
      "url.fileURLToPath(import.meta.url + '/../%64ata.json')",
      "here - '/data.json'",
      "require.resolve('data.json')",
      "path.join(here, 'data.json'), 'latin1'",
      "path.join(here, 'data.json'), { flag: 'a+' }",
    ],
  };
  checkFixes(MAIN, table, (text) => frame(`${here} JSON.parse(fs.readFileSync(${text}));`));
  const file = "new URL('./data.json', import.meta.url)";
  const others = {
    safe: [`JSON.parse(String(await fs.promises.readFile(${file})));`],
    '': [
      `JSON.parse(fs.promises.readFile(${file}));`,
      `JSON.parse(fs.readFileSync(${file}).toString('hex'));`,
      `const text = fs.readFileSync(${file}); use(text, JSON.parse(text));`,
      `export const text = fs.readFileSync(${file}); JSON.parse(text);`,
      `const JSON = mine; JSON.parse(fs.readFileSync(${file}));`,
      `let { readFileSync } = fs; readFileSync = mine; JSON.parse(readFileSync(${file}));`,
    ],
  };
  checkFixes(MAIN, others, frame);
});

test('a file that git ignores', () => {
  const files = { '.gitignore': '*.json\n!conf/index.json\nout\nnode_modules', 'node_modules/p/a.json': {} };
  const fixesIn = (place, name = 'main.js') =>
    ['./data.json', './conf/index.json', './location.json', 'p/a.json'].map((specifier) => {
      const spelt = name.includes('/') ? specifier.replace('./', '../') : specifier;
      return runEngine(`${CREATE_REQUIRE}require('${spelt}');`, place.path(name)).findings[0].fix;
    });
  assert.deepEqual(fixesIn(project(files)), ['unsafe', 'safe', 'unsafe', 'safe']);
  const tracked = repository(files);
  tracked.git('add', '--force', 'location.json');
  assert.deepEqual(fixesIn(tracked), ['unsafe', 'safe', 'safe', 'safe']);
  assert.deepEqual(fixesIn(tracked, 'out/main.js'), ['safe', 'safe', 'safe', 'safe']);
});

test('which files can be imported', () => {
  const place = project({
    'bad.json': '{ // A comment.\n}',
    'node_modules/p/package.json': { exports: { './a.json': { require: './a.json', import: './b.json' } } },
    'node_modules/p/a.json': {},
    'node_modules/p/b.json': {},
  });
  const table = {
    safe: ["import 'a'; require('./missing.json');"],
    unsafe: [`${CREATE_REQUIRE}require('./missing.json');`, `${CREATE_REQUIRE}require('./bad.json');`],
    none: [`${CREATE_REQUIRE}require('p/a.json');`],
  };
  checkFixes(place.path('main.js'), table);
  checkFixes(place.path('main.mts'), { unsafe: ["import data = require('./data.json');"] });
  assert.match(
    runEngine(frame('JSON.parse(fs.readFileSync(`${__dirname}/../data.json`));'), place.path('a/b.js')).code,
    /import '\.\.\/data\.json'/,
  );
});
