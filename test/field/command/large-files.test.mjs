import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NEW, OLD, project } from '../../support/project.mjs';

const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=512' } };

test('a file that is too large or too deep is refused under a small heap, and the rest go on', () => {
  const filler = 'a();\n'.repeat(3_500_000);
  const folder = project({
    'deep.js': `${OLD}${'['.repeat(50_000)}${']'.repeat(50_000)}`,
    'huge.js': OLD + filler,
    'clean.js': filler,
    'small.js': OLD,
  });
  const { status, stderr } = folder.cli([], SMALL_HEAP);
  assert.match(stderr, /^error deep\.js: .*nested deeper.*\nerror huge\.js: .*over the limit of 16 MB.*\n$/);
  assert.deepEqual([status, folder.read('small.js')], [2, NEW]);
});

test('a one-line bundle of 5 MB is migrated under a small heap', () => {
  const bundle = 'var a=function(b,c){return b.x+c[1]?d(e,"//f"):{g:h}};'.repeat(100_000);
  const folder = project({ 'bundle.js': OLD.trimEnd() + bundle });
  assert.equal(folder.cli([], SMALL_HEAP).status, 0);
  assert.ok(folder.read('bundle.js') === NEW.trimEnd() + bundle);
});

test('20,000 findings in one file are all fixed', () => {
  const forms = [
    (n) => `import a${n} from './data.json' assert { type: 'json' };`,
    (n) => `import { name as a${n} } from './f${n}.json';`,
    (n) => `const a${n} = require('./data.json').name;`,
    (n) => `const { name: a${n} } = await import('./data.json');`,
  ];
  const folder = project({ 'a.js': Array.from({ length: 20_000 }, (_, n) => forms[n % 4](n)).join('\n') });
  assert.equal(folder.report([], SMALL_HEAP).summary.applied, 20_000);
  assert.deepEqual(folder.verdicts(), []);
});
