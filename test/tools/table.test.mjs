// The rows of the table, each through a project that runs its tool.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { installed, judged } from '../support/toolchain.mjs';

const require = createRequire(import.meta.url);
const { toolNamed, TOOLS } = require('../../lib/tools/table.ts');
const { wrappedOf } = require('../../lib/tools/use.ts');

/** A command, the tool at a version that cannot parse `with`, and at one that can, if there is one. */
const CASES = [
  ['rspack build', '@rspack/core@0.7.5', '@rspack/core@1.0.0'],
  ['rsbuild build', '@rsbuild/core@0.7.0 > @rspack/core@0.7.5', '@rsbuild/core@1.0.0 > @rspack/core@1.0.0'],
  ['parcel build', 'parcel@2.11.0', 'parcel@2.12.0'],
  ['electron-vite build', ['electron-vite@1.0.0', 'vite@4.5.0'], ['electron-vite@4.0.0', 'vite@7.0.0']],
  ['sucrase . -d out', 'sucrase@3.32.0', 'sucrase@3.35.1'],
  ['eleventy --serve', '@11ty/eleventy@3.0.0', '@11ty/eleventy@3.1.8'],
  ['javascript-obfuscator main.js', 'javascript-obfuscator@4.1.1', 'javascript-obfuscator@5.8.0'],
  ['node --loader=import-in-the-middle/hook.mjs other.js', 'import-in-the-middle@1.8.0', 'import-in-the-middle@1.9.0'],
  ['microbundle', 'microbundle@0.15.1'],
  ['mix', 'laravel-mix@5.0.9', 'laravel-mix@6.0.49'],
  ['xo', 'xo@0.60.0', 'xo@1.0.0'],
];

for (const [command, old, current] of CASES) {
  test(`${command} holds working code only at an old version`, () => {
    const isHeldUnder = (tools) => {
      const files = installed(tools, { type: undefined, scripts: { build: command, start: 'tsx other.js' } });
      return judged('plain', files).codes.some((code) => /-(?:version|with)$/.test(code));
    };
    assert.deepEqual([isHeldUnder(old), current !== undefined && isHeldUnder(current)], [true, false]);
  });
}

test('each row says whether it takes `with`, or leaves that to its rules or to rows that it wraps', () => {
  for (const tool of TOOLS) {
    const wrapped = wrappedOf(tool).map((each) => toolNamed(each.package));
    assert.ok(tool.with !== undefined || tool.rules || wrapped.length > 0, tool.package);
  }
});

test('a tool that loads files takes no CSS or text, unless its row says so', () => {
  const codesUnder = (tool, build, prefix) =>
    judged(`import it from '${prefix}!./a.css';\nexport default it;`, installed(tool, { scripts: { build } })).codes;
  assert.deepEqual(codesUnder([], 'node main.js', 'css'), ['node-css']);
  assert.deepEqual(codesUnder('tsx@4.20.0', 'tsx main.js', 'raw'), ['tsx-text']);
  assert.deepEqual(codesUnder('astro@5.0.0', 'astro build', 'css'), ['vite-css']);
  assert.deepEqual(codesUnder('webpack@5.109.0', 'webpack', 'css'), []);
});
