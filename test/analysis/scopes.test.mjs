// Which mention of a name is which variable, seen through what is rewritten and what is left.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from '../support/engine.mjs';
import { project, workingProject } from '../support/project.mjs';

const folder = project();
const TSX = workingProject().path('a.tsx');
const NAMESPACE = "import * as Data from './data.json';\nuse(Data.name);\n";

test('only a real use hands a namespace on', () => {
  const table = {
    safe: [
      'Data: for (;;) break Data;',
      'export { other as Data }; export { Data as Other } from "a"; import { Data as More } from "a";',
      'use({ Data: 1 }, other.Data, <a Data="" />); class A { #Data; Data() {} } let a: Other.Data;',
      'use(function Data() { use(Data); }, class Data { a = Data; });',
      'function a() { { var Data; } use(Data); }',
      'switch (a) { case 1: let Data; default: use(Data); }',
      'let a: typeof Data.name, b = <Data.Icon />;',
    ],
    'unsafe namespace-handed-on': [
      '<Data />;',
      'use({ Data });',
      'use({ [Data]: 1 });',
      'use(other[Data]);',
      'function a() { var Data; } use(Data);',
      'function a(b = Data) {}',
      'const { [Data]: a } = b;',
      'use(function Data() {}, Data);',
    ],
  };
  checkFixes(TSX, table, (text) => NAMESPACE + text);
  const { code } = runEngine(
    `import * as a from './data.json';\nlet b: typeof a.default.name, c = <a.name />;`,
    folder.path('a.tsx'),
  );
  assert.match(code, /import a from[^]*typeof a\.name, c = <a\.name \/>/);
});

test('which `require` loads beside the module', () => {
  const made = "import { createRequire } from 'module';\n";
  const table = {
    safe: [
      "declare const require: (id: string) => any; require('./data.json');",
      "const load = require('module').createRequire(import.meta.url); load('./data.json');",
      "import { Module } from 'node:module'; Module.createRequire(__filename)('./data.json');",
      "import { require as other } from 'a'; require('./data.json');",
    ],
    '': [
      "const load = other('module').createRequire(import.meta.url); load('./data.json');",
      "const { a: { createRequire } } = await import('module'); createRequire(import.meta.url)('./data.json');",
      `${made}makeLoader(import.meta.url)('./data.json');`,
      `${made}createRequire()('./data.json');`,
      `${made}var load = createRequire(import.meta.url); var load = other; load('./data.json');`,
      "require('./data.json', options);",
      'import a = b.c; require(name);',
    ],
  };
  checkFixes(folder.path('a.mts'), table);
});

test('a name is not taken from a template, nor given up to one that is out of reach', () => {
  const named = "import { name } from './data.json';\n";
  const vue = (setup, outer = '') => `<script>${outer}</script><script setup>\n${named}${setup}</script>`;
  checkFixes(folder.path('a.vue'), {
    safe: [vue('use(name);', 'use(other);')],
    'none used-outside-script': [vue('', 'use(name);')],
  });
  assert.match(runEngine(vue('const { a = name } = defineProps();'), folder.path('a.vue')).code, /a = data\.name/);
  assert.match(runEngine(`---\n${named}use(name);\n---`, folder.path('a.astro')).code, /use\(name\)/);
  checkFixes(folder.path('a.d.mts'), { safe: [named], 'none in-declarations': [`declare module 'a' { ${named} }`] });
  const inMdx = (text) => runEngine(text, folder.path('a.mdx')).findings[0].message.includes('export const');
  assert.deepEqual([`${named}\n{name}`, named.replace('import', 'export')].map(inMdx), [true, false]);
});
