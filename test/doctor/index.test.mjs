import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { app, DATA, diagnosis, installedAt, placesOf, under } from '../support/doctor.mjs';
import { Folder, NEW, OLD } from '../support/project.mjs';

describe('the report', () => {
  test('a healthy project gets a few lines', () => {
    const { status, stdout } = app(['dep'], { 'a.js': NEW, ...DATA, ...installedAt('node_modules/dep') }).cli([
      '--doctor',
    ]);
    assert.equal(status, 0);
    assert.match(stdout, /^(?:.+\n){4}\nFound no import that fails on Node 22\.\n$/);
  });

  test('counts what a run would do, writes nothing, and prints the run with the same paths', () => {
    const folder = app([], {
      ...under('src', { 'a.js': OLD, 'b.js': OLD.replace("'json'", "'json', x: 'y'"), ...DATA }),
      'other/a.js': OLD,
    });
    const { wouldFix, heldBack, left, failing } = folder.report(['--doctor', 'src']).source;
    assert.deepEqual([wouldFix, heldBack, left, placesOf(failing)], [1, 0, 1, ['src/a.js:1', 'src/b.js:1']]);
    const { status, stdout } = folder.cli(['--doctor', 'src']);
    assert.deepEqual([status, folder.read('src/a.js')], [1, OLD]);
    folder.run('sh', ['-c', /^ {2}node .*/m.exec(stdout)[0]]);
    assert.deepEqual([folder.read('src/a.js'), folder.read('other/a.js')], [NEW, OLD]);
  });

  test('says what to do about an error that a run does not fix', () => {
    const folder = app([], { 'a.js': OLD.replace("'json'", "'json', x: 'y'"), ...DATA });
    const [{ remedy }] = diagnosis(folder).source.failing;
    assert.ok(folder.cli(['--doctor']).stdout.includes(remedy.slice(1, 30)));
  });

  test('node_modules stands for the project that installed it', () => {
    const folder = app(['dep'], installedAt('node_modules/dep', {}, { 'index.js': '', 'rollup.config.js': OLD }));
    assert.deepEqual(folder.report(['--doctor', 'node_modules']), diagnosis(folder));
    assert.equal(diagnosis(folder).verdict, 'healthy');
  });

  test('a malformed package.json stops it, and is named', () => {
    const { status, stderr } = new Folder({ 'package.json': '{' }).cli(['--doctor']);
    assert.equal(status, 2);
    assert.match(stderr, /package\.json.* not valid JSON/);
  });

  test("a package's name cannot write to the terminal", () => {
    const { stdout } = app(['dep'], installedAt('node_modules/dep', { name: 'dep\x1b[2J' }, { 'index.js': OLD })).cli([
      '--doctor',
    ]);
    assert.ok(stdout.includes('dep\\u001b[2J@1.0.0') && !stdout.includes('\x1b'), stdout);
  });
});
