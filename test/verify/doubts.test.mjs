// --verify tries the fixes that only doubts hold back, where one of its checks runs the tool in doubt.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { CREATE_REQUIRE, NEW, OLD, repository } from '../support/project.mjs';
import { unchanged, verified, WORKING } from '../support/verify.mjs';

const sources = (length, folder = '') =>
  Object.fromEntries(Array.from({ length }, (_, n) => [`${folder}f${n + 100}.js`, WORKING]));

/** A package with programs that the table lacks. Each is given as the text of a shell script. */
function withPrograms(scripts, programs, files = sources(1)) {
  const devDependencies = Object.fromEntries(Object.keys(programs).map((name) => [name, '1.0.0']));
  const folder = repository({
    'package.json': { type: 'module', scripts, devDependencies },
    '.gitignore': 'node_modules\n',
    ...files,
  });
  for (const [name, script] of Object.entries(programs)) {
    folder.write({
      [`node_modules/${name}/package.json`]: { name, version: '1.0.0', bin: 'cli' },
      [`node_modules/.bin/${name}`]: `#!/bin/sh\n${script}\n`,
    });
    fs.chmodSync(folder.path(`node_modules/.bin/${name}`), 0o755);
  }
  return folder;
}

const offerIn = (stdout) => /^ {2}.* --verify.*/m.exec(stdout)?.[0];

test('a default run offers --verify with a count, and that command migrates', () => {
  const folder = withPrograms({ test: 'ziptest' }, { ziptest: 'true' }, sources(2));
  const { stdout } = folder.cli();
  assert.deepEqual(unchanged(folder, sources(2)), ['f100.js', 'f101.js']);
  assert.match(stdout, /\b2\b[^]*--verify\n/);
  assert.match(folder.succeed('sh', ['-c', offerIn(stdout)]), /Fixed 2 imports/);
  assert.deepEqual(folder.verdicts(), []);
});

test('a build that runs an unknown program has to be named', () => {
  const folder = withPrograms({ build: 'zippack', test: 'node f100.js' }, { zippack: 'true' });
  const bare = folder.cli(['--verify']);
  assert.deepEqual([bare.status, folder.read('f100.js')], [0, WORKING]);
  for (const { stdout } of [bare, folder.cli()]) assert.match(stdout, /zippack[^]*--verify 'npm run build'\n/);
  folder.succeed('sh', ['-c', offerIn(bare.stdout)]);
  assert.deepEqual(folder.verdicts(), []);
});

test('a program that only `dev` runs is not settled by `test`, and nothing is offered', () => {
  const folder = withPrograms({ dev: 'zippack', test: 'node f100.js' }, { zippack: 'true' });
  assert.equal(offerIn(folder.cli().stdout), undefined);
  assert.equal(verified(folder, 'npm test').result, 'skipped');
  assert.match(folder.cli(['--verify']).stdout, /No check was run, .* zippack/);
  assert.equal(folder.read('f100.js'), WORKING);
});

test('a check that fails already settles nothing', () => {
  const folder = withPrograms({ test: 'ziptest', lint: 'node f100.js' }, { ziptest: 'false' });
  const { failingChecks, refused } = folder.report(['--verify']).verify;
  assert.deepEqual([failingChecks, refused, folder.read('f100.js')], [['npm run test'], [], WORKING]);
});

test('nor does it keep another check from settling a doubt', () => {
  const folder = withPrograms({ lint: 'ziplint f100.js', test: 'false' }, { ziplint: 'true' });
  assert.deepEqual([folder.report(['--verify']).verify.result, folder.verdicts()], ['passed', []]);
});

test('a reason about behaviour, and a read with fs, still need --unsafe', () => {
  const staying = {
    'lazy.js': `${CREATE_REQUIRE}export const load = () => require('./data.json');\n`,
    'read.js':
      "import fs from 'node:fs';\nexport const a = JSON.parse(fs.readFileSync(new URL('./a.json', import.meta.url), 'utf8'));\n",
  };
  const folder = withPrograms({ test: 'ziptest' }, { ziptest: 'true' }, { ...staying, ...sources(1), 'a.json': {} });
  assert.equal(verified(folder, 'ziptest').status, 0);
  assert.deepEqual(unchanged(folder, { ...staying, ...sources(1) }), Object.keys(staying));
});

test('a tool that refuses every doubtful fix costs a few runs, one line, and no other fix', () => {
  const files = {
    ...sources(40),
    'both.js': `${OLD.replace('data', 'first').replace('data.json', 'package.json')}${WORKING}`,
  };
  const programs = { zippack: 'for file in *.js; do grep -q createRequire $file || { echo $file; exit 1; }; done' };
  const folder = withPrograms({ build: 'zippack' }, programs, files);
  const { status, result, outcomes, refused, restored, output, report } = verified(folder, 'zippack');
  assert.deepEqual([status, result, refused.length, restored, output], [0, 'passed', 41, [], undefined]);
  assert.deepEqual(outcomes, [true, true, false, false, false, false, true]);
  assert.deepEqual(
    [unchanged(folder, files).length, folder.read('both.js')],
    [40, files['both.js'].replace('assert', 'with')],
  );
  assert.equal(report.advice.filter((line) => line.includes('did not accept')).length, 1);
  assert.equal(offerIn(folder.cli(['--verify', 'zippack']).stdout), undefined);
});

test('a tool that refuses some keeps the others, though it names no file', () => {
  const programs = { zippack: 'grep -q createRequire f100.js && grep -q createRequire f117.js' };
  const folder = withPrograms({ build: 'zippack' }, programs, { ...sources(30), 'a.js': OLD });
  const { status, refused, report } = verified(folder, 'zippack');
  assert.deepEqual([status, refused, unchanged(folder, sources(30))], [0, ['f100.js', 'f117.js'], refused]);
  assert.deepEqual([report.summary.applied, report.summary.notes, folder.read('a.js')], [29, 2, NEW]);
});

test('the search stays within 24 runs', () => {
  const folder = withPrograms({ build: 'zippack' }, { zippack: '! grep -q with f*[13579].js' }, sources(40));
  const { status, runs, report } = verified(folder, 'zippack');
  assert.deepEqual([status, runs.length, runs.at(-1).passed], [0, 24, true]);
  assert.match(report.advice.join(), /run it again/);
});

test("in a workspace, each member's tool judges only that member", () => {
  const members = { refusing: { test: 'nopack' }, taking: { test: 'zippack' }, unchecked: { dev: 'zippack' } };
  const programs = { nopack: '! grep -q with *.js', zippack: 'true' };
  const folder = withPrograms({}, programs, {}).write({ 'package.json': { workspaces: Object.keys(members) } });
  const files = {};
  for (const [name, scripts] of Object.entries(members)) {
    Object.assign(files, sources(4, `${name}/`));
    folder.write({ ...files, [`${name}/package.json`]: { name, type: 'module', scripts }, [`${name}/data.json`]: {} });
  }
  const { result, refused } = folder.report(['--verify']).verify;
  assert.deepEqual([result, refused], ['passed', Object.keys(sources(4, 'refusing/'))]);
  assert.deepEqual(unchanged(folder, files), [...refused, ...Object.keys(sources(4, 'unchecked/'))]);
});

test('a test does not settle a program that the build, which is left out, runs too', () => {
  const folder = withPrograms({ build: 'zippack .', test: 'zippack test' }, { zippack: 'true' });
  const { stdout } = folder.cli(['--verify']);
  assert.equal(folder.read('f100.js'), WORKING);
  assert.match(offerIn(stdout), /--verify 'npm run build && npm run test'$/);
});
