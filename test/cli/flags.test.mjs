import assert from 'node:assert/strict';
import { test } from 'node:test';
import { programFor } from '../support/hosts.mjs';
import { CLI, NEW, OLD, project, repository } from '../support/project.mjs';

test('a switch with any value but true or false is wrong usage, and nothing is written', () => {
  const folder = project({ 'src/a.js': OLD });
  const words = ['--diff=out.patch', '--check=src', '--check=True', '--check=', '--dry-run=1', '--help=1'];
  for (const word of [...words, '--assumeEsm=yes', '--unsafe=0', '--no-check=false']) {
    const { status, stderr } = folder.cli([word]);
    assert.deepEqual([status, folder.read('src/a.js')], [2, OLD], word);
    assert.ok(stderr.includes(word) && stderr.includes('takes no value but true or false'), stderr);
  }
  assert.deepEqual([folder.cli(['--check=true']).status, folder.read('src/a.js')], [1, OLD]);
  assert.deepEqual([folder.cli(['--check=false']).status, folder.read('src/a.js')], [0, NEW]);
});

test('--verify=true is the bare flag, and --verify=false its absence', (t) => {
  if (!programFor(t, 'npm')) return;
  const verified = (...args) => {
    const manifest = { type: 'module', scripts: { test: 'node --eval 0' } };
    const { verify, summary } = repository({ 'package.json': manifest, 'a.js': OLD, 'b.js': OLD }).report(args);
    return [verify?.command, summary.changed];
  };
  assert.deepEqual(verified('--verify=true', 'a.js'), ['npm run test', 1]);
  assert.deepEqual(verified('--verify=false', 'a.js'), [undefined, 1]);
  assert.deepEqual(verified('--verify', '--verify=false', '--check'), [undefined, 2]);
});

const withScript = (files) => {
  const scripts = { migrate: `node ${JSON.stringify(CLI)}` };
  const folder = repository({ 'package.json': { type: 'module', scripts }, 'a.js': OLD, ...files });
  folder.git('add', '.');
  return folder;
};

test('a run writes nothing when npm keeps any of its flags', (t) => {
  if (!programFor(t, 'npm')) return;
  const folder = withScript();
  const previews = ['--check', '--dry-run', '--diff', '--staged', '--doctor', '--explain', '--verify'];
  const choices = ['--skip=assert-to-with', '--unsafe', '--no-unsafe', '--assume-esm', '--no-gitignore'];
  for (const flag of [...previews, ...choices, '--fail-on=error', '--reporter=json', '--stdin-filename=a.js']) {
    const { status, output } = folder.run('npm', ['run', 'migrate', flag]);
    assert.deepEqual([status, folder.read('a.js')], [1, OLD], flag);
    // From npm 12, npm itself refuses a flag that it does not know.
    if (/npm error.*Unknown/i.test(output)) continue;
    assert.ok(output.includes(`npm kept ${flag.split('=')[0]} `), output);
    assert.match(output, /`npm run migrate -- FLAGS`/);
    assert.doesNotMatch(output, /To fix/);
  }
});

test('so it does when npm passes the value of a flag on as a path', (t) => {
  if (!programFor(t, 'npm')) return;
  const folder = withScript();
  const { output } = folder.run('npm', ['run', 'migrate', '--skip', 'assert-to-with']);
  assert.match(output, /npm kept --skip .*`npm run migrate -- FLAGS`|npm error.*Unknown/i);
  assert.equal(folder.read('a.js'), OLD);
});

test("a setting of npm's own stops no run, and flags after `--` are taken", (t) => {
  if (!programFor(t, 'npm')) return;
  const folder = withScript({ '.npmrc': 'ignore-scripts=false\nformat-package-lock=false\n' });
  const env = { npm_config_reporter: 'append-only', npm_config_diff: 'pkg@1' };
  folder.succeed('npm', ['run', 'migrate', '--only=prod', '--no-dry-run', '--', '--skip=require-json'], { env });
  assert.equal(folder.read('a.js'), NEW);
});
