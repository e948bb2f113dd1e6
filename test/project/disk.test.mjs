// What is never read: a file over the size limit, and anything that is no regular file.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { CLI, NEW, OLD, project, repository } from '../support/project.mjs';
import { installed, SOURCES } from '../support/toolchain.mjs';

const MB = 1024 * 1024;
const PEAK = "process.on('exit', () => console.error(`peak ${process.resourceUsage().maxRSS}`));";

test('a huge script is never held in memory, and does not disturb its neighbour', (t) => {
  const folder = repository({
    ...installed('webpack@5.101.0'),
    'main.js': `import './huge.js';\n${SOURCES.named}`,
    'peak.cjs': PEAK,
  });
  t.after(() => fs.rmSync(folder.root, { recursive: true }));
  // All past its first megabyte is a hole, which takes no room on the disk.
  folder.write({ 'huge.js': OLD + ' '.repeat(MB) });
  fs.truncateSync(folder.path('huge.js'), 600 * MB);
  for (const [args, expected] of [
    [['--check', '--ignore', 'huge.js'], 1],
    [['--check'], 2],
    [['--doctor'], 0],
  ]) {
    const { status, output } = folder.run(process.execPath, ['-r', './peak.cjs', CLI, ...args]);
    assert.equal(status, expected, output);
    assert.ok(Number(/peak (\d+)/.exec(output)[1]) < 300 * 1024, output);
    assert.doesNotMatch(output, /internal error/);
  }
});

test('a file over the limit is refused only if it may hold a finding, staged or not', () => {
  const padding = ' '.repeat(17 * MB);
  const folder = repository({ 'data.js': `export default 1;${padding}`, 'late.js': padding + OLD });
  folder.git('add', '.');
  for (const mode of ['--check', '--staged']) {
    const { files } = folder.report([mode]);
    assert.deepEqual(
      files.map(({ path, error }) => [path, /too large/.test(error)]),
      [['late.js', true]],
    );
  }
});

test('JSON over the limit is not taken for invalid', () => {
  const folder = project({ 'a.js': "import data from './data.json';\n", 'data.json': `{}${' '.repeat(17 * MB)}` });
  assert.deepEqual([folder.cli().status, folder.read('a.js')], [0, NEW]);
});

test('a FIFO with the name of a config or a module is passed over', () => {
  const folder = project({
    ...installed(['vite@7.0.0', 'eslint@9.39.0']),
    'a.ts': `import './b.ts';\n${SOURCES.named}`,
  });
  folder.succeed('mkfifo', ['tsconfig.x.json', 'vite.config.js', '.eslintignore', 'yarn.lock', 'b.ts']);
  const reportOf = (mode) => folder.report([mode], { timeout: 20_000 });
  assert.deepEqual(
    reportOf('--check').files.map(({ path, error }) => [path, error]),
    [['a.ts', undefined]],
  );
  assert.equal(reportOf('--doctor').source.wouldFix, 1);
});
