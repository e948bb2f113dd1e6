// The package as a stranger gets it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, test } from 'node:test';
import { NODE_22 } from './support/hosts.mjs';
import { NEW, OLD, project, ROOT, snapshotOfThisRepository } from './support/project.mjs';

const INSTALLED = 'node_modules/import-attributes-codemod';
let source;
let user;

before(() => {
  // Packing builds again, so it must not happen where other tests are reading dist/.
  source = snapshotOfThisRepository();
  fs.symlinkSync(path.join(ROOT, 'node_modules'), source.path('node_modules'));
  user = project();
  user.succeed('npm', ['install', source.path(source.succeed('npm', ['pack']).trim().split('\n').at(-1))]);
});

function assertWorks(folder) {
  folder.write({ 'a.js': OLD }).succeed('npx', ['--no', 'import-attributes-codemod', 'a.js']);
  assert.equal(folder.read('a.js'), NEW);
  assert.ok(Number.parseInt(folder.succeed('du', ['-sk', 'node_modules'])) < 10_000);
}

test('it installs from a tarball in under 10 MB', () => assertWorks(user));

test('it holds no path of the machine that built it', () => {
  assert.equal(user.run('grep', ['-rlF', source.root, INSTALLED]).stdout, '');
});

test('it installs from a git URL', () => {
  const folder = project();
  folder.succeed('npm', ['install', `git+file://${source.root}`]);
  assertWorks(folder);
});

test('it runs on a Node that its code cache does not suit', () => {
  user.write({ 'a.js': OLD }).succeed(NODE_22, [`${INSTALLED}/dist/cli.cjs`, '--only', 'assert-to-with', '*.js']);
  assert.equal(user.read('a.js'), NEW);
});

test('the library exports migrate alone, to import and to require', () => {
  user.write({
    'use.mjs': `import { createRequire } from 'node:module';
      import { migrate } from 'import-attributes-codemod';
      console.log(Object.keys(createRequire(import.meta.url)('import-attributes-codemod')).join());
      console.log(migrate(${JSON.stringify(OLD)}, { filename: 'a.js' }).code.trim());
      for (const options of [{ filename: 'a.js' }, {}, { filename: 'a.js', only: ['x'] }]) {
        try { migrate(${JSON.stringify(`${OLD}(`)}, options); } catch (error) { console.log(String(error).split(';')[0]); }
      }`,
  });
  assert.deepEqual(user.prints('use.mjs').split('\n'), [
    'migrate',
    NEW.trim(),
    'SyntaxError: a.js:2:2: does not parse: Unexpected token',
    'TypeError: `filename` must be a path',
    'TypeError: unknown transform "x"',
  ]);
});

test('its types stand on their own', () => {
  user.write({
    'use.mts': `import { type Finding, migrate } from 'import-attributes-codemod';
      export const findings: Finding[] = migrate('', { filename: 'a.js', skip: ['require-json'] }).findings;
      // @ts-expect-error
      migrate('', {});`,
  });
  const tsc = path.join(ROOT, 'node_modules/typescript/lib/tsc.js');
  assert.equal(user.succeed(process.execPath, [tsc, '--noEmit', '--strict', '--module', 'nodenext', 'use.mts']), '');
});

test('the real jscodeshift runs a transform, takes --unsafe, and prints what is left', () => {
  const jscodeshift = (name, ...args) =>
    user.succeed(process.execPath, [
      path.join(ROOT, 'node_modules/jscodeshift/bin/jscodeshift.js'),
      '-t',
      `${INSTALLED}/dist/transforms/${name}.cjs`,
      ...args,
    ]);
  const saved = (text) => `\uFEFF${text}import 'raw!./note.txt';\n`.replaceAll('\n', '\r\n');
  const legacy = Buffer.from(`// é\n${OLD}`, 'latin1');
  user.write({ 'j/a.js': saved(OLD), 'j/legacy.js': legacy });
  assert.match(jscodeshift('loader-prefixes', 'j'), /a\.js 2:8 loader-prefixes: .*--unsafe/);
  assert.match(jscodeshift('assert-to-with', 'j'), /legacy\.js is not UTF-8/);
  assert.deepEqual([user.read('j/a.js'), fs.readFileSync(user.path('j/legacy.js'))], [saved(NEW), legacy]);
  jscodeshift('all', 'j', '--unsafe=true');
  assert.match(user.read('j/a.js'), /type: 'text'/);
});
