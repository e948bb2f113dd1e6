// Which rules of webpack style the page from a plain import.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { installed, judged } from '../support/toolchain.mjs';

const USE = "test: /css$/, use: ['style-loader', 'css-loader']";

/** The rule, and whether it styles the page. */
const CASES = [
  [USE, true],
  [`${USE}, include: path.resolve(__dirname, 'src')`, true],
  [`${USE}, include: path.resolve(__dirname, 'node_modules')`, false],
  [`${USE}, exclude: /src/`, false],
  ["test: /css$/, use: ['style-loader', { loader: 'css-loader', options: { modules: true } }]", false],
];

for (const [rule, styles] of CASES) {
  test(`${rule} ${styles ? 'styles' : 'does not style'} the page`, () => {
    const files = {
      ...installed(['webpack@5.109.0', 'style-loader@4.0.0'], { scripts: { build: 'webpack' } }),
      'webpack.config.cjs': `const path = require('path');\nmodule.exports = { module: { rules: [{ ${rule} }] } };`,
      'src/a.css': '',
    };
    assert.equal(judged("import 'style!css!./a.css';\n", files, 'src/a.js').output === "import './a.css';\n", styles);
  });
}
