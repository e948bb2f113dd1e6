// --verify, with real commands.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { NODE_22 } from '../support/hosts.mjs';
import { CLI, NEW, OLD, project } from '../support/project.mjs';
import { keeps, many, unchanged, verified, WORKING } from '../support/verify.mjs';

test('when all is well it runs twice, with no input and its output kept back', () => {
  const folder = project({ 'a.js': OLD, 'b.js': WORKING });
  const command = 'echo NOISE | tr A-Z a-z; test -z "$(cat)"';
  const { status, stderr, output } = folder.cli(['--verify', command], { input: 'typed' });
  assert.deepEqual([status, folder.read('a.js'), folder.verdicts()], [0, NEW, []]);
  assert.match(stderr, /\.\nRun 1, with nothing changed: passed.*\nRun 2, with all fixes in 2 files: passed.*\n\n$/);
  assert.doesNotMatch(output, /noise/);
});

test('a project that Node 22 broke gets the fixes of errors first, within a file too', () => {
  const main = `${OLD}${WORKING.replaceAll(/\bdata\b(?!\.json)/g, 'again')}`;
  const folder = project({ 'main.js': main });
  assert.deepEqual(verified(folder, `'${NODE_22}' main.js`).outcomes, [false, true, true]);
  assert.deepEqual(folder.verdicts(), []);

  const { status, restored, report } = verified(
    folder.write({ 'main.js': main }),
    `'${NODE_22}' main.js && grep -q createRequire main.js`,
  );
  assert.deepEqual([status, restored, folder.read('main.js')], [1, ['main.js'], main.replace('assert', 'with')]);
  assert.deepEqual(
    [report.files[0].changed, report.files[0].findings.map(({ applied }) => applied)],
    [true, [true, false]],
  );
});

test('an unsafe fix of an error does not take the safe ones down with it', () => {
  const folder = project({ 'a.js': OLD, 'b.js': "export const options = { assert: { type: 'json' } };\n" });
  const { restored } = verified(folder, `'${NODE_22}' a.js && grep -q assert b.js`, ['--unsafe']);
  assert.deepEqual([restored, folder.read('a.js')], [['b.js'], NEW]);
});

test('an output that names an innocent file misleads only for a run', () => {
  const { restored } = verified(project(many(8)), `echo 'at ./f101.js:1:1'; ${keeps('f106.js')}`);
  assert.deepEqual(restored, ['f106.js']);
});

test('with every file guilty, the search stops at its limit and all is as it was', () => {
  const folder = project(many(40));
  const { status, runs, restored, report } = verified(folder, '! grep -q with f*.js');
  assert.deepEqual([status, runs.length, restored.length, unchanged(folder, many(40)).length], [1, 19, 40, 40]);
  assert.deepEqual([report.summary.applied, report.summary.changed], [0, 0]);
});

test('of two files that fail only together, one is kept, and the result passes', () => {
  const folder = project(many(8));
  const command = `${keeps('f101.js')} || ${keeps('f106.js')}`;
  const { stdout } = folder.cli(['--verify', command]);
  assert.deepEqual(unchanged(folder, many(8)), ['f106.js']);
  assert.match(stdout, /f106\.js:1:32\n[^]*Fixed 7 imports[^]*Restored 1 file \(f106\.js\)/);
  folder.succeed('sh', ['-c', command]);
});

test('a command that always fails proves nothing, and only the repairs are kept', () => {
  const files = { 'a.js': OLD, 'b.js': WORKING };
  const folder = project(files);
  const { status, outcomes, result, output, report } = verified(folder, 'echo ::error::broken; exit 3');
  assert.deepEqual([status, outcomes, result, output], [1, [false, false], 'unproved', '::error::broken']);
  assert.deepEqual([unchanged(folder, files), report.summary.applied], [['b.js'], 1]);
  assert.match(report.advice.join(), /already fails, so it cannot judge the fixes/);
  assert.equal(verified(project({ 'b.js': WORKING }), 'false').status, 1);
});

test('a file that something else changed meanwhile is named and left', () => {
  const folder = project(many(3));
  const command = `${keeps('f100.js')} || { grep -q saved f101.js || echo // saved >> f101.js; false; }`;
  const { status, restored, changedMeanwhile, report } = verified(folder, command);
  assert.deepEqual([status, restored, changedMeanwhile], [2, ['f100.js'], ['f101.js']]);
  assert.deepEqual([folder.read('f101.js'), report.files[1].findings[0].applied], [`${NEW}// saved\n`, true]);

  const early = project({ 'a.js': OLD });
  assert.deepEqual(verified(early, 'echo // saved >> a.js').changedMeanwhile, ['a.js']);
  assert.equal(early.read('a.js'), `${OLD}// saved\n`);
});

test('a file that cannot be restored puts no blame on the others', () => {
  const { atFault, restored } = verified(project(many(3)), `${keeps('f100.js')} || { echo >> f100.js; false; }`);
  assert.deepEqual([atFault, restored], [[], ['f101.js', 'f102.js']]);
});

for (const [signal, status, trap] of [
  ['SIGINT', 130, 'exit 0'],
  ['SIGTERM', 143, ''],
]) {
  test(`${signal} stops the command's children, and restores what is not proved`, async () => {
    const folder = project({ 'a.js': OLD, 'b.js': WORKING });
    const wait = `trap '${trap}' TERM; sleep 600 & echo $! > pid.new; mv pid.new pid; wait`;
    const command = `grep -q with a.js && { grep -q createRequire b.js || { ${wait}; }; }`;
    const child = spawn(process.execPath, [CLI, '--verify', command], { cwd: folder.root, stdio: 'ignore' });
    const exit = once(child, 'exit');
    while (child.exitCode === null && !fs.existsSync(folder.path('pid'))) await sleep(20);
    child.kill(signal);
    assert.deepEqual([(await exit)[0], folder.read('a.js'), folder.read('b.js')], [status, NEW, WORKING]);
    const state = `/proc/${folder.read('pid').trim()}/stat`;
    assert.ok(!fs.existsSync(state) || / Z /.test(fs.readFileSync(state, 'utf8')));
  });
}

test('with nothing to rewrite, the command is not run', () => {
  const folder = project({ 'a.js': NEW });
  const { status, result } = verified(folder, 'touch ran');
  assert.deepEqual([status, result, fs.existsSync(folder.path('ran'))], [0, 'skipped', false]);
});

test('a command that has lost its quotes is wrong usage', () => {
  const { status, stderr } = project({ 'a.js': OLD, 'test/b.js': '' }).cli(['--verify', 'npm', 'test']);
  assert.equal(status, 2);
  assert.match(stderr, /in quotes/);
});

test('a restored file that is broken is said to be', () => {
  const command = `${keeps('a.js')} && grep -q createRequire b.js`;
  const { restored, report } = verified(project({ 'a.js': OLD, 'b.js': WORKING }), command);
  assert.deepEqual(restored, ['a.js', 'b.js']);
  assert.match(report.advice.join('\n'), /the code in a\.js fails on Node 22/);
});

test('a command that is not found is wrong usage', () => {
  const folder = project({ 'a.js': OLD });
  const before = fs.statSync(folder.path('a.js')).ino;
  const { status, stdout, stderr } = folder.cli(['--verify', 'no-such-command --all']);
  assert.deepEqual([status, stdout, fs.statSync(folder.path('a.js')).ino], [2, '', before]);
  assert.match(stderr, /could not run `no-such-command --all`: .*not found/);
});
