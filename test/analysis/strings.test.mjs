import { test } from 'node:test';
import { frame, MAIN } from '../support/dynamic.mjs';
import { checkFixes } from '../support/engine.mjs';

test('a specifier is JSON only if every value of it is', () => {
  const table = {
    safe: [
      "const file = './data.json'; import(file);",
      "const type = 'json'; import(`./${name}.${type}`);",
      "import(flag ? './data.json' : './package.json');",
      "let file; if (flag) file = './data.json'; else file ??= './package.json'; import(file);",
      "for (const file of ['./data.json', './package.json']) import(file);",
      "const files = ['./data.json']; for (const file of files) import(file);",
      "import(flag ? './data.json' : `./${name}.json`);",
      "const file = './data.json'; import(file ?? './package.json');",
      "import(new URL('./data.json', import.meta.url).href);",
      'import(new URL(`${name}.json`, base).toString());',
      "import(pathToFileURL(path.resolve(folder, name + '.json')));",
      "const files = { a: './data.json', b: './package.json' }; import(files[key]);",
      "const files = { a: './data.json', b: './package.json' }; for (const key of Object.keys(files)) if (key in files) import(files[key]);",
      "import(import.meta.resolve('pkg/package.json'));",
    ],
    'none sometimes-json': [
      "import(flag ? './data.json' : './b.js');",
      "import(given || './data.json');",
      "const load = (file = './data.json') => import(file);",
      "const files = { a: './data.json', ...others }; import(files[key]);",
      "let file = './data.json'; file = other; import(file);",
      "let file = './data.json'; file += '.js'; import(file);",
      "export let file = './data.json'; import(file);",
      "let file = './a.json'; file *= './b.json'; import(file);",
    ],
    '': [
      "const { file } = './data.json'; import(file);",
      "const files = ['./data.json']; files.push(other); for (const file of files) import(file);",
      "const files = { a: './data.json', b: './package.json' }; files.b = other; import(files[key]);",
      "for (const file in ['./data.json']) import(file);",
      "const file = './data.json?raw'; import(file);",
      "const file = 'raw!./data.json'; import(file);",
      "const file = './x.json'; import(file);",
      "import(path.join('a.json', name));",
      "import(path.dirname('a/b.json'));",
      "export const files = ['./data.json']; for (const file of files) import(file);",
      "import(name - '.json');",
      "let file = './b.js'; file += '.json'; file += '.js'; import(file);",
      "import source a from './data.json';",
      "import(locate('./data.json'));",
      "let file; use('a.json'); import(file);",
      "const a = b + '', b = a + ''; use('a.json'); import(a);",
    ],
  };
  checkFixes(MAIN, table, frame);
});
