// The main screens, word for word. UPDATE_SCREENS=1 writes them anew.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { CREATE_REQUIRE, installThisPackage, NAMED, NEW, OLD, repository, ROOT } from '../support/project.mjs';
import { installed, SOURCES, tsconfig } from '../support/toolchain.mjs';

const inSource = (files) => ({
  'src/data.json': { name: 'demo', other: 1 },
  ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text])),
});
const LAZY = `${CREATE_REQUIRE}export const load = () => require('./data.json');\n`;
const MIGRATION = {
  ...installed('prettier@3.6.0'),
  '.prettierrc': {},
  ...inSource({
    'cli.js': SOURCES.required,
    'messages.js': NAMED.replace('data', 'messages'),
    'messages.json': { name: 'demo' },
    'server.js': OLD,
  }),
};
const BLOCKED = {
  ...installed(['next@13.4.19', 'typescript@5.9.0']),
  'pnpm-lock.yaml': "lockfileVersion: '9.0'\n",
  ...tsconfig({ module: 'es2022', moduleResolution: 'bundler', noEmit: true }),
  ...inSource({ 'a.js': SOURCES.plain, 'b.ts': SOURCES.plain, 'c.ts': SOURCES.plain }),
  'scripts/lazy.js': LAZY.replace('./', '../src/'),
};

const SCREENS = {
  run: [MIGRATION, []],
  check: [MIGRATION, ['--check']],
  staged: [inSource({ 'new.js': OLD, 'old.js': NEW }), ['--staged']],
  plan: [BLOCKED, []],
  'plan-overridden': [BLOCKED, ['--unsafe', 'src']],
  'blocked-error': [{ ...installed('typescript@5.2.2'), ...tsconfig(), ...inSource({ 'a.ts': OLD }) }, []],
  'by-hand': [inSource({ 'a.js': "export * from './data.json';\n", 'b.js': LAZY }), ['--check']],
  explain: [{}, ['--explain', 'lazy-load']],
  help: [{}, ['--help']],
};

for (const [name, [files, args]] of Object.entries(SCREENS)) {
  test(name, () => {
    const folder = repository({ '.gitignore': 'node_modules\n', ...files });
    folder.git('add', '.');
    const { output } = installThisPackage(folder).cli(args, { env: { npm_config_user_agent: '', SHELL: 'sh' } });
    const file = path.join(import.meta.dirname, 'screens', `${name}.txt`);
    if (process.env.UPDATE_SCREENS) fs.writeFileSync(file, output);
    assert.equal(output, fs.readFileSync(file, 'utf8'));
  });
}

test('the README shows the screen of a run', () => {
  const read = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');
  assert.ok(read('README.md').includes(read('test/report/screens/run.txt')));
});
