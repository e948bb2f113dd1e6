// Each condition for turning a `require` or a read into an import, with cases on both sides of it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from './support/engine.mjs';
import { CREATE_REQUIRE, project, repository } from './support/project.mjs';

const folder = project({ 'rows.json': { rows: [{ id: 1, tags: ['a'], at: { x: 1 } }], list: [2, 1], name: 'n' } });
const MAIN = folder.path('main.js');
const HEAD = `import fs from 'node:fs';\nimport path from 'node:path';\nimport * as url from 'url';\n${CREATE_REQUIRE}`;
const READ = "JSON.parse(fs.readFileSync(new URL('./rows.json', import.meta.url)))";
const frame = (text) => HEAD + text.replaceAll('LOAD', "require('./data.json')").replaceAll('READ', READ);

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

test('where the value goes', () => {
  const table = {
    safe: [
      'use(d.name, d.list[0], d.list.length, d.rows[i].id, d.missing);',
      'for (const { id, tags } of d.rows) use(id, tags.join());',
      'for (const key in d) use(key);',
      'for (const [key, row] of Object.entries(d.rows)) use(key, row.id);',
      'for (const [index, row] of d.rows.entries()) use(index, row.id);',
      'use(Object.keys(d), JSON.stringify(d), JSON.stringify(d, null, 2), JSON.stringify(d, undefined), `${d}`);',
      'use(Object.values(d.list), Array.from(d.list), new Set(d.list), [...d.list], Math.max(...d.list), ...d.list);',
      'use(d.rows.map((row) => row.id), d.rows.some((row) => row.at), d.list.filter(Boolean), d.list.flat());',
      'use(d.rows.filter((row) => row.id).length, d.rows.find((row) => row.id).id, d.rows.at(-1).id);',
      'use(d.rows.map((row) => row.at).length, d.rows.flatMap((row) => row.tags));',
      'use(d.rows.reduce((sum, row) => sum + row.id, 0), d.list.reduce((a, b) => a + b));',
      '[...d.rows].sort((a, b) => a.id - b.id); d.list.slice().reverse(); d.list.toSorted();',
      'const copy = { ...d }; copy.name = 1; delete copy.rows; console.log(copy, ...d.rows);',
      'const { name, ...rest } = d; rest.other = name; const [first, ...others] = d.list; use(first, others);',
      'console.log({ rows: d.rows }, [d.list]); use(Object.assign({}, d.rows[0].at));',
      'const get = (key) => d.rows[key]; use(get(0).id);',
      'function show(row) { use(row.id); } show(d.rows[0]); d.rows.forEach(show);',
      'if (d.rows && !d.list) use(typeof d, "a" in d, (d.rows ?? []).length, d.rows && 1, table[d.list]);',
      'let row = d.rows[0]; row = d.rows[1]; use(row.id); (await d).name;',
      'use(Object.fromEntries(Object.entries(d.list)));',
      'function get() { return d.rows; } use(get().length);',
      'const walk = (n) => (n ? walk(n - 1) : d.rows); walk(2).length;',
      'const { name, ...rest } = d; use(rest.rows[0].id);',
      'use(d.list ? 1 : 2, JSON.stringify(1, null, d.list), { [d.list]: 1 });',
      'let row; for (row of d.rows) use(row.id);',
      'const copy = { ...d }; use((copy.name ??= 1));',
      'export const { name } = d;',
      'function count(node) { return node.rows ? count(node.rows) : 0; } count(d);',
    ],
    unsafe: [
      'use(d);',
      'use(d.list);',
      'use(d[key]);',
      'use(...d.rows);',
      'use(...others, d);',
      'new Thing(d);',
      'tag`${d}`;',
      'export { d };',
      'export default d;',
      'export const { list } = d;',
      'export const get = () => d.list;',
      'export function get() { return d.list; }',
      'const get = () => d.list; use(get);',
      'const get = async () => d.list; get().then(use);',
      'const get = () => d.list; get().pop();',
      'd.name = 1;',
      'd.rows[0].id++;',
      'delete d.name;',
      '[d.name] = other;',
      'd.list.sort();',
      'd.list.splice(1);',
      'd.list[method]();',
      'other.list = d.list;',
      'for (const row of d.rows) row.id = 1;',
      'for (const [, row] of Object.entries(d.rows)) use(row);',
      'd.rows.forEach((row) => row.tags.pop());',
      'd.list.forEach((item, index, all) => all.pop());',
      'd.rows.forEach(use);',
      'd.rows.forEach((...all) => use(all));',
      'd.rows.forEach(function () { use(arguments); });',
      'use(d.rows.map((row) => row.at));',
      'use(d.rows.flatMap((row) => [row]));',
      'use(d.rows.flatMap((row) => row));',
      'use(d.rows.filter(Boolean));',
      'use(d.rows.find(Boolean));',
      'use(Object.values(d).flat());',
      'd.rows.reduce((first) => first.tags.pop());',
      'd.rows.reduce((sum, row) => use(row), 0);',
      'd.rows.toSorted((a, b) => use(b));',
      'use([...d.rows]);',
      'use({ ...d });',
      'use({ list: d.list });',
      'use(Object.values(d));',
      'use(new Map(Object.entries(d)));',
      'Array.from(d.rows, use);',
      'Object.assign(d.list, other);',
      'use(Object.assign({}, d));',
      'Object.freeze(d);',
      'JSON.stringify(d, replacer);',
      'const { name, ...rest } = d; rest.list.pop();',
      'const [...rows] = d.rows; use(rows);',
      'const { list = [] } = d; list.pop();',
      'const { list = d.list } = other; list.pop();',
      'const copy = { ...d }; (copy.list ??= []).pop();',
      'const box = { list: d.list, get first() { return this.list.pop(); } };',
      'const box = { ...d, toString: function () { this.list.pop(); } };',
      'let list = d.list; (list ||= []).pop();',
      'let list; list ??= d.list; list.pop();',
      'let list; use((list = d.list));',
      '(flag ? d.list : other).pop();',
      '(other && d.list).pop();',
      '(await d.list).pop();',
      'function change(row) { row.id = 2; } change(d.rows[0]);',
      'function look(row) {} look = use; look(d);',
      'let list = d.rows; while (more) list = [list];',
      'function* get() { return d.list; } get().next().value.pop();',
      'const look = (...all) => all[1].pop(); look(1, d.list);',
      'const look = (a, b) => a.pop(); look(...none, d.list);',
      '(d.list || other).pop();',
      'other.map(async () => d.list)[0].then;',
      'function look({ a }) {} const { b } = () => {}; b(d);',
      'const both = [d.rows]; use(both.flat()[0].at);',
      'const copy = { ...d }; use((copy.rows ??= []));',
      'eval(code);',
    ],
  };
  checkFixes(MAIN, table, (text) => frame(`const d = READ;\n${text}`));
});

test('a read that would share its object with another load', () => {
  const table = {
    safe: [
      "import rows from './rows.json' with { type: 'json' }; const d = READ; use(rows.name);",
      "const d = READ; use(require('./rows.json').name);",
      "const d = READ; require('./data.json').list.pop();",
      "const d = READ; fs.writeFileSync('out/rows.json', '');",
    ],
    unsafe: [
      "import rows from './rows.json' with { type: 'json' }; const d = READ; rows.list.pop();",
      "import * as all from './rows.json' with { type: 'json' }; const d = READ; use(all);",
      "const d = READ; fs.writeFileSync(path.join(import.meta.dirname, 'rows.json'), '');",
      "const d = READ; writeFile(new URL('./rows.json', import.meta.url));",
      "const d = READ; run(); require('./rows.json').name;",
      "const d = READ; export const later = () => require('./rows.json').name;",
      "const d = READ; await import('./rows.json', { with: { type: 'json' } });",
    ],
  };
  checkFixes(MAIN, table, frame);
  checkFixes(MAIN, { 'unsafe safe': ["const d = READ; require('./rows.json').list.pop();"] }, frame);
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
