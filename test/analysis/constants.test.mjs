// A config that reuses its own parts is read in time that grows with its length. Otherwise these would never end.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { installed, verdictOf } from '../support/toolchain.mjs';

const steps = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

const CONFIGS = {
  'conditional assignments': `let c = {};\n${steps(40, (i) => `if (env.A${i}) c = { ...c, a${i}: 1 };`)}\nexport default c;`,
  'conditional spreads': `const c0 = {};\n${steps(60, (i) => `const c${i + 1} = { ...(env.A ? c${i} : { ...c${i} }), ...c${i}, a: 1 };`)}\nexport default c60;`,
  'a very long chain': `const c0 = {};\n${steps(3000, (i) => `const c${i + 1} = { ...c${i}, a: 1 };`)}\nexport default c3000;`,
};

for (const [name, config] of Object.entries(CONFIGS)) {
  test(name, () => {
    const files = { ...installed('webpack@5.101.0', { scripts: { build: 'webpack' } }), 'webpack.config.js': config };
    assert.equal(verdictOf('plain', files, 'src/index.js'), 'note safe');
  });
}
