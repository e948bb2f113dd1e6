// A module in which LOAD stands for a `require` of JSON, and READ for a read.
import { CREATE_REQUIRE, project } from './project.mjs';

const folder = project({
  'location.js': '',
  'rows.json': { rows: [{ id: 1, tags: ['a'], at: { x: 1 } }], list: [2, 1], name: 'n' },
});
export const MAIN = folder.path('main.js');
const HEAD = `import fs from 'node:fs';\nimport path from 'node:path';\nimport * as url from 'url';\n${CREATE_REQUIRE}`;
const READ = "JSON.parse(fs.readFileSync(new URL('./rows.json', import.meta.url)))";
export const frame = (text) => HEAD + text.replaceAll('LOAD', "require('./data.json')").replaceAll('READ', READ);
