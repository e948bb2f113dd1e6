// The pre-filter spares most parses, and never changes a finding.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import fc from 'fast-check';
import { runEngine } from '../support/engine.mjs';
import { CREATE_REQUIRE, NEW, OLD, project } from '../support/project.mjs';

const require = createRequire(import.meta.url);
const { mayHoldFinding, mayHoldFindingInScript } = require('../../lib/engine/prefilter.ts');
const { Project } = require('../../lib/project/project.ts');

const folder = project();
const FS = "import fs from 'node:fs';\n";
const BARE = "import data from './data.json';\n";
const OTHER = "const manifest = 'package.json';\n";

const DISMISSED = {
  'a computed import in a file that names no JSON': 'import(pathToFileURL(page).href);',
  'a made require of scripts': `${CREATE_REQUIRE}${OTHER}require('node:os');`,
  'a read from elsewhere': `${FS}JSON.parse(fs.readFileSync(root + '/data.json'));`,
  'imports of scripts': "import a from './a';\nawait import(/* lazy */ './b.js');\nrequire('kit');",
  'a migrated import': NEW,
};

for (const [name, text] of Object.entries(DISMISSED)) {
  test(`${name} is not parsed`, () => {
    assert.equal(mayHoldFinding(text, new Project().file(folder.path('a.ts'))), false);
  });
}

const FOUND = {
  'an import after a byte order mark': `\uFEFF${BARE}`,
  'an import after a wide space': `let a;\u3000${BARE}`,
  'a typed constant': "const file: Record<'a', string>['a'] = './data.json';\nimport(file);",
  'a type over several lines': "const file:\n  | 'a'\n  | string = './data.json';\nimport(file);",
  'a chain of constants with no semicolons':
    "const a =\n  './data' +\n  '.json'\nconst b = new URL(a, import.meta.url)\nimport(b.href)",
  'a later assignment': "let file;\n(file) = './data.json';\nimport(file);",
  'a loop': "for (const file of ['./data.json']) import(file);",
  'a require in a spread': "use({ ...require('./data.json') });",
  'an import() in a spread': "use([...import('./data.json')]);",
  'an AMD list after a comment': "require(\n  /* wait (once) */\n  ['json!./data.json'],\n  show,\n);",
  'a string in parentheses': "import(('./data'));",
  'options in a variable': "const assert = { type: 'json' };\nconst options = { assert };\nimport(file, options);",
  'a require by another name':
    "import { createRequire as make } from 'module';\nconst load = make(import.meta.url);\nload('./data');",
  'a folder taken out of import.meta': `${FS}const { dirname } = import.meta;\nJSON.parse(fs.readFileSync(dirname + '/data.json'));`,
  'code inside a template': "const text = `${{ a: `${await import('./data.json')}` }.a}`;",
  JSDoc: "/** @import { A } from 'pkg'\n * assert { 'resolution-mode': 'require' } */",
};

for (const [name, text] of Object.entries(FOUND)) {
  test(`${name} is still found`, () => {
    const plain = runEngine(text, folder.path('a.ts'), { prefilter: false });
    assert.notDeepEqual(plain.findings, []);
    assert.deepEqual(runEngine(text, folder.path('a.ts')), plain);
  });
}

test('a bundle is parsed only if the lexer finds something in it', () => {
  const filler = `function __webpack_require__() {}\n${'use(1);\n'.repeat(15_000)}`;
  const file = new Project().file(folder.path('a.js'));
  assert.equal(mayHoldFindingInScript(`${filler}require('./data.json'); // ${OLD}`, file), false);
  assert.equal(mayHoldFindingInScript(filler + OLD, file), true);
});

test('nothing that looks like a string or a comment hides the code after it', () => {
  const traps = fc.constantFrom(
    "a = b / c; d = '/';",
    "if (a) /'/.test(b);",
    'if (a) /`/.test(b);',
    'a = (b) / 2 + /`/.source;',
    'a = b++ / 2 + `/`;',
    'a = /[/*]/;',
    'a = b.return / 2 + `/`;',
    '{}\n/`/.test(a);',
    'a = <p>src/*</p>;',
    'a = () => <p>`</p>;',
    'function f() { return<p>`</p> }',
    'a = b < c; d = `${{}}`;',
    "a = 'b\\\n`';",
    '/* ` */ // */ `\n',
  );
  fc.assert(
    fc.property(fc.array(traps), fc.array(traps), (before, after) => {
      const text = [...before, OLD, ...after].map((line) => (line === OLD ? line : `{ ${line} }`)).join('\n');
      assert.equal(runEngine(text, folder.path('a.js')).findings.length, 1);
    }),
    { seed: 1, numRuns: 300 },
  );
});
