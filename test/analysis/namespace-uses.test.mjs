import assert from 'node:assert/strict';
import { test } from 'node:test';
import { frame, migrated } from '../support/dynamic.mjs';
import { checkFixes } from '../support/engine.mjs';
import { project, withTool, workingProject } from '../support/project.mjs';

const MAIN = workingProject().path('main.ts');

test('a namespace is rewritten only while it stays in sight', () => {
  const table = {
    safe: [
      'const promise = JSON; use((await promise).name);',
      'const all = await JSON.finally(done); if (all) use(all.list.length, all.name.trim(), typeof all);',
      'JSON.catch(report);',
      'JSON.then(() => done());',
      'let cached; cached ??= await JSON; use(cached.name);',
      'const [, { name }] = await Promise.all([other, JSON]);',
    ],
    'unsafe namespace-handed-on': [
      'use(JSON);',
      'use(await JSON);',
      'JSON.then();',
      'const read = (all) => all.name; JSON.then(read); read(other);',
      'const [{ name }] = Promise.all([JSON]);',
      'use(await Promise.all([JSON]));',
      'let all; all = other; all = await JSON; use(all.name);',
      'function load(all) { all = JSON; all.then((m) => m.name); }',
      'JSON.then(use);',
      'JSON.then((...all) => use(all));',
      'JSON.other();',
      'const { name } = await JSON.catch(() => ({ name: 1 }));',
      'const { name, ...rest } = await JSON;',
      'const [first] = await JSON;',
      'let all = await JSON; all = other; use(all.name);',
      'let all = other; all = await JSON; use(all.name);',
      'const all = await JSON; all.name = 1;',
      'var all = other; var all = await JSON; use(all.name);',
      'cache.all = await JSON;',
      'const all = await JSON; use(other ?? all);',
      'const all = await JSON; use(all.default && all);',
      'use((flag ? await JSON : other).name);',
      'export const all = await JSON;',
      'const [, { name }] = await Promise.all([...others, JSON]);',
      'const [{ name }] = await Promise.allSettled([JSON]);',
      'const all = await Promise.all([JSON]);',
    ],
  };
  checkFixes(MAIN, table, frame);
});

test('a pattern over several lines keeps its layout', () => {
  assert.equal(
    migrated('const {\n\t// Shown.\n\tname,\n\n\tversion // too\n} = await JSON;'),
    "const {\n\tdefault: {\n\t\t// Shown.\n\t\tname,\n\n\t\tversion // too\n\t}\n} = await import('./data.json', { with: { type: 'json' } });",
  );
  assert.match(migrated('const {\n  name = `a\nb`,\n} = await JSON;'), /`a\nb`/);
});

test('a finding says which keys are read, and from which file', () => {
  const bundled = project({
    ...withTool('esbuild', '0.28.2', { scripts: { build: 'esbuild --bundle src/main.js' } }),
    'src/one.json': { name: 1 },
    'src/two.json': { name: 1, secret: 2 },
  });
  const table = {
    safe: [
      "import * as all from './one.json'; use(all.name);",
      "import * as all from './two.json'; use(all.name, all.default);",
      "import * as all from './two.json'; const { name, default: whole } = all;",
      "import * as all from './two.json'; use(all.name, all[key]);",
      "import all, { name } from './two.json';",
    ],
    'unsafe esbuild-unused-keys': [
      "import * as all from './two.json'; use(all.name);",
      "import { name } from './two.json';",
    ],
  };
  checkFixes(bundled.path('src/main.js'), table);
});
