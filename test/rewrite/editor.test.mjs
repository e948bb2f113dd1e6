// Where new code goes, which comments go with it, and which names may become constants.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFixes, runEngine } from '../support/engine.mjs';
import { project, workingProject } from '../support/project.mjs';

const folder = project();
const WORKING = project({ 'package.json': { type: 'module', scripts: { start: 'tsx main.js' } }, 'main.js': '' }).path(
  'main.js',
);
const expand = (text) =>
  text
    .replaceAll('LOAD', "require('./data.json')")
    .replaceAll('FILE', "'./data.json'")
    .replaceAll('JSON', "'./data.json' with { type: 'json' }")
    .replaceAll('OS', "import os from 'node:os';")
    .replaceAll('NEXT', '// eslint-disable-next-line');

function check(pairs, path = folder.path('main.js')) {
  for (const [before, after] of pairs) assert.equal(runEngine(expand(before), path).code, expand(after));
}

test('new imports join the others', () => {
  check([
    ['OS\n\nconst a = 1;\n\nconst data = LOAD;\n', 'OS\nimport data from JSON;\n\nconst a = 1;\n'],
    ['const a = 1;\nOS\nconst data = LOAD;\nuse();\n', 'const a = 1;\nOS\nimport data from JSON;\nuse();\n'],
    ['const a = LOAD.name;\nOS\n', 'import data from JSON;\nconst a = data.name;\nOS\n'],
    ['OS\nconst a = 1,\n  data = LOAD,\n  b = 2;\n', 'OS\nimport data from JSON;\nconst a = 1,\n  b = 2;\n'],
    ['import all from JSON;\nconst data = LOAD;\nuse(data);\n', 'import all from JSON;\nuse(all);\n'],
    [
      'import all from JSON;\n{ const all = 1; use(all, LOAD); }\n',
      'import all from JSON;\nimport data from JSON;\n{ const all = 1; use(all, data); }\n',
    ],
  ]);
});

test('a comment moves or goes with its statement', () => {
  const make = "import { createRequire } from 'module';\n";
  const made = 'const require = createRequire(import.meta.url);';
  check([
    [
      'OS\nlet a;\n// Apart.\n\n// Above.\nconst data = LOAD; // After.\nuse();\n',
      'OS\n// Above.\nimport data from JSON; // After.\nlet a;\n// Apart.\n\nuse();\n',
    ],
    [
      "OS\nlet a;\n// One.\nconst data = LOAD, // First.\n  // Two.\n  conf = require('./conf'); // Second.\n",
      "OS\n// Two.\nimport conf from './conf/index.json' with { type: 'json' }; // Second.\n// One.\nimport data from JSON; // First.\nlet a;\n",
    ],
    [`OS\n${make}// A workaround.\n${made} // Sadly.\nconst data = LOAD;\n`, 'OS\nimport data from JSON;\n'],
    [
      `OS\n${make}\n// ---\n// Setup\n// ---\n${made}\nconst data = LOAD;\nlet a;\n`,
      'OS\nimport data from JSON;\n\n// ---\n// Setup\n// ---\nlet a;\n',
    ],
    [
      `// What the file is for.\n${make}${made}\nconst data = LOAD;\n`,
      '// What the file is for.\nimport data from JSON;\n',
    ],
    [
      'OS\nlet a;\n/** @typedef {1} One */\nconst data = LOAD;\n',
      'OS\nimport data from JSON;\nlet a;\n/** @typedef {1} One */\n',
    ],
    [
      'OS\n/** The release. */\nexport { version } from FILE;\n',
      'OS\nimport data from JSON;\n\n/** The release. */\nexport const { version } = data;\n',
    ],
    [
      'OS\nuse();\n// Why.\nimport { name } from FILE; // Late.\n',
      'OS\n// Why.\nimport data from JSON; // Late.\n\nconst { name } = data;\n\nuse();\n',
    ],
    [
      `import { name } from FILE;${' '.repeat(60)}/* Two\nlines. */\nuse(name);\n`,
      `import data from JSON;${' '.repeat(60)}/* Two\nlines. */\n\nconst { name } = data;\n\nuse(name);\n`,
    ],
  ]);
});

test('a directive ends up on the line that needs it', () => {
  const named = 'import { name } from FILE;';
  const [imported, declared] = ['import data from JSON;', 'const { name } = data;'];
  check([
    [`NEXT camelcase -- theirs\n${named}\n`, `${imported}\n\nNEXT camelcase -- theirs\n${declared}\n`],
    [`${named} // eslint-disable-line camelcase\n`, `${imported}\n\n${declared} // eslint-disable-line camelcase\n`],
    [`NEXT import/no-unresolved\n${named}\n`, `NEXT import/no-unresolved\n${imported}\n\n${declared}\n`],
    [`// @ts-ignore\n${named}\n`, `// @ts-ignore\n${imported}\n\n// @ts-ignore\n${declared}\n`],
    [`OS\nNEXT global-require\nconst { name } = LOAD;\n`, `OS\n${imported}\n${declared}\n`],
    [`OS\nconst data = LOAD; // eslint-disable-line no-var-requires\n`, `OS\n${imported}\n`],
    [`OS\nlet a;\nNEXT no-unused-vars\nconst data = LOAD;\n`, `OS\nNEXT no-unused-vars\n${imported}\nlet a;\n`],
    [
      `NEXT no-console\nconsole.log(1);\nconst data = LOAD;\nOS\n`,
      `${imported}\nNEXT no-console\nconsole.log(1);\nOS\n`,
    ],
  ]);
  const unsafe = [
    `NEXT\n${named}`,
    `/* eslint-disable camelcase */\n${named}\n/* eslint-enable camelcase */\nOS`,
    'OS\n/* eslint-disable */\nconst data = LOAD;',
    'OS\nNEXT one-var\nconst data = LOAD;',
    `NEXT camelcase, import/named\n${named}`,
    `// biome-ignore lint/style/useThis: a reason\n${named}`,
    'import {\n  name,\n  NEXT import/no-unresolved\n} from FILE;',
    'OS\nNEXT import/no-unresolved\nconst data = LOAD;',
    "OS\nNEXT global-require\nuse(LOAD, require('node:fs'));",
  ];
  checkFixes(
    WORKING,
    {
      'unsafe lint-comment': unsafe,
      safe: [
        'import {\n  NEXT camelcase\n  name,\n} from FILE;',
        `/* eslint-disable camelcase */\n${named}`,
        'OS\n/* eslint-disable camelcase */\n/* eslint-enable camelcase */\nconst data = LOAD;',
        'OS\n/* eslint-disable no-console */\nconst data = LOAD;',
        'OS\nNEXT no-console\nconsole.log(LOAD);',
        'OS\n// @ts-ignore\nconst data = LOAD;',
      ],
    },
    expand,
  );
});

test('an import stays while JSDoc or a decorator uses it', () => {
  const read = "import fs from 'fs';\nJSON.parse(fs.readFileSync(`${import.meta.dirname}/data.json`)).name;\n";
  const keeps = (text) => runEngine(read + text, folder.path('main.js'), { unsafe: true }).code.includes('import fs');
  const uses = [
    '/** @param {fs.Stats} a */',
    '/** @see fs */',
    'class A { @a(fs) b(fs) {} }',
    'class A { b(@a(fs) fs) {} }',
    '({ [fs.a](fs) {} });',
  ];
  const others = [
    '/** Uses fs. */',
    '/** @param {a.fs} fs */',
    '/* {fs} */',
    '({ b(fs) { fs; } });',
    '(fs) => class { @a(fs) b() {} };',
  ];
  assert.deepEqual([...uses, ...others].filter(keeps), uses);
});

test('code that runs before the body, and types, read through the default import', () => {
  const named = 'import { name } from FILE;\n';
  const imported = 'import data from JSON;\n';
  const declared = `${imported}\nconst { name } = data;\n\n`;
  const pairs = [
    [`${named}vi.mock('a', () => ({ name }));\n`, `${imported}vi.mock('a', () => ({ name: data.name }));\n`],
    [`${named}vi.doMock('a', () => name);\n`, `${declared}vi.doMock('a', () => name);\n`],
    [
      `${named}vi.mock('a', make);\nfunction make() { name; }\nuse(name);\n`,
      `${declared}vi.mock('a', make);\nfunction make() { data.name; }\nuse(name);\n`,
    ],
    [`${named}export function get() { name; }\n`, `${declared}export function get() { name; }\n`],
    [`${named}vi.hoisted(() => name);\n`, `${imported}vi.hoisted(() => data.name);\n`],
    [
      `${named}vi.mock('a', () => name);\nexport { name };\n`,
      `${declared}vi.mock('a', () => data.name);\nexport { name };\n`,
    ],
    [
      "import { 'a-b' as ab } from FILE;\nlet a: typeof ab;\nvi.mock('a', () => ab);\n",
      `${imported}\nconst { 'a-b': ab } = data;\n\nlet a: typeof ab;\nvi.mock('a', () => data['a-b']);\n`,
    ],
    [`${named}type Name = typeof name;\n`, `${imported}type Name = typeof data.name;\n`],
    [
      `${named}/** {@link name} */\nlet a: typeof name;\n`,
      `${declared}/** {@link name} */\nlet a: typeof data.name;\n`,
    ],
  ];
  check(pairs, folder.path('main.ts'));
  const table = {
    'unsafe used-in-jest-mock': ["import { name as mockName } from FILE; jest.mock('a', () => mockName);"],
    'unsafe json-is-mocked': [`${named}vi.mock(import(FILE, options));`],
    safe: [`${named}jest.mock('a'); use(name);`],
  };
  checkFixes(WORKING, table, expand);
});

test('in an import cycle, a re-export is unsafe and a function reads through the default import', () => {
  const cyclic = workingProject({
    'src/main.ts': '',
    'src/a.ts': "export * from '@/b';",
    'src/b/index.ts': "import { name } from '../main.js';",
    'src/types.ts': "import type { Name } from './main.js';\nconst later = import('./main.js');",
  });
  const path = cyclic.path('src/main.ts');
  const reExports = ["export { name } from '../data.json';", "import { name } from '../data.json'; export { name };"];
  const beside = (other) => reExports.map((text) => `${text}\n${other}`);
  const safe = [
    ...beside("import './types.js';"),
    ...beside("import('./a.js');"),
    ...beside("import type { A } from './a.js';"),
  ];
  checkFixes(path, {
    'unsafe import-cycle': [...beside("import './a.js';"), ...beside("export * from './a.js';")],
    safe: safe,
  });
  const { code } = runEngine(
    "import { name } from '../data.json';\nimport './a';\nexport function get() { name; }\nuse(() => name);",
    path,
  );
  assert.match(code, /get\(\) \{ data\.name; \}\nuse\(\(\) => name\)/);
});

test('names on several lines become one line if they fit in it', () => {
  const lines = (names) => `{\n${names.map((name) => `  ${name},\n`).join('')}}`;
  const long = lines([`name as ${'a'.repeat(40)}`, `version as ${'b'.repeat(40)}`]);
  check([
    [
      `import ${lines(['name', 'version'])} from FILE;\n`,
      'import data from JSON;\n\nconst { name, version } = data;\n',
    ],
    [`import ${long} from FILE;\n`, `import data from JSON;\n\nconst ${long.replaceAll(' as', ':')} = data;\n`],
  ]);
});
