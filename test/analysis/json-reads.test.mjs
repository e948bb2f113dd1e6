import { test } from 'node:test';
import { checkFixes } from '../support/engine.mjs';
import { frame, MAIN } from '../support/loads.mjs';

test('which paths are beside the module', () => {
  const here = 'const here = path.dirname(url.fileURLToPath(import.meta.url));';
  const table = {
    'unsafe fs-read': [
      "path.join(here, 'conf', '..', 'data.json')",
      "path.resolve(here, './data.json')",
      "here + '/data.json'",
      '`${import.meta.dirname}/${"data"}.json`, "utf8"',
      "path.join(import.meta.filename, '../data.json'), { encoding: 'utf8', flag: 'r' }",
      "new url.URL('data.json', new URL('.', import.meta.url)).pathname",
      "new URL(import.meta.resolve('./data.json'))",
      "url.pathToFileURL(path.posix.join(here, 'data.json'))",
      "new URL('data.json', new URL('..', new URL('conf/a', import.meta.url)))",
      "require.resolve('./data.json')",
    ],
    '': [
      "path.join(process.cwd(), 'data.json')",
      "path.resolve(here, '/data.json')",
      "path.join(here, name, '../data.json')",
      "path.join(here, flag ? 'data.json' : 'package.json')",
      "path.join(here, 'note.txt')",
      "path.join(here, 'conf\\\\index.json')",
      "here + 'data.json'",
      '`${here}/${here}/data.json`',
      "new URL('/data.json', import.meta.url)",
      "new URL('data.json', base)",
      "require.resolve('./data.json', { paths })",
      "path.resolve(name, here, 'data.json')",
      "path.join(path.dirname(name), 'data.json')",
      "new URL(import.meta.resolve('data.json'))",
      "url.fileURLToPath(import.meta.url + '/../%64ata.json')",
      "here - '/data.json'",
      "require.resolve('data.json')",
      "path.join(here, 'data.json'), 'latin1'",
      "path.join(here, 'data.json'), { flag: 'a+' }",
    ],
  };
  checkFixes(MAIN, table, (text) => frame(`${here} JSON.parse(fs.readFileSync(${text}));`));
  const file = "new URL('./data.json', import.meta.url)";
  const others = {
    'unsafe fs-read': [`JSON.parse(String(await fs.promises.readFile(${file})));`],
    '': [
      `JSON.parse(fs.promises.readFile(${file}));`,
      `JSON.parse(fs.readFileSync(${file}).toString('hex'));`,
      `const text = fs.readFileSync(${file}); use(text, JSON.parse(text));`,
      `export const text = fs.readFileSync(${file}); JSON.parse(text);`,
      `const JSON = mine; JSON.parse(fs.readFileSync(${file}));`,
      `let { readFileSync } = fs; readFileSync = mine; JSON.parse(readFileSync(${file}));`,
    ],
  };
  checkFixes(MAIN, others, frame);
});
