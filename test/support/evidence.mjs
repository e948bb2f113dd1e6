// What the other scripts of a package mean for the rewrite of a load of JSON.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runEngine } from './engine.mjs';
import { CREATE_REQUIRE, project, withTool } from './project.mjs';

export const FS = "import fs from 'node:fs';\n";
const reading = (name) =>
  `${FS}export const { name } = JSON.parse(fs.readFileSync(new URL('./${name}', import.meta.url)));`;
export const [READ, READ_MANIFEST] = [reading('data.json'), reading('package.json')];
export const REQUIRE = `${CREATE_REQUIRE}export const { name } = require('./data.json');`;
export const WRITE = `${FS}fs.writeFileSync(new URL('../data.json', import.meta.url), '{}');`;
export const BUMP = "import { execSync } from 'node:child_process';\nexecSync('npm version patch');\n";
export const BOTH = { 'main.js': "import './tools/other.js';\nimport './a.js';" };
export const NAMED = "import { name } from './data.json';\nexport const get = () => name;";
export const NAMESPACE = "import * as data from './data.json';\nexport const get = () => data.name;";
export const mock = (call, keys = 'name: 1') => `${call}('./data.json', () => ({ ${keys} }));`;
export const NESTED = { 'data.json': { name: 'a', theme: { colour: 'red' } } };
export const LOAD = "await import('./a.js');";

/** A named import has to work for its behaviour to matter. */
const VITE = withTool('vite', '7.0.0');
const BUNDLED = { [NAMED]: VITE, [NAMESPACE]: VITE };

/** Each case is the text of a.js, the other files, and the script that holds its fix back, if any. */
export function testEvidence(cases) {
  for (const [name, [text, files, culprit]] of Object.entries(cases)) {
    test(`${name} ${culprit ? 'holds the fix back' : 'leaves the fix safe'}`, () => {
      const [{ fix, message }] = runEngine(
        text,
        project({ ...BUNDLED[text], ...files, 'a.js': text }).path('a.js'),
      ).findings;
      assert.equal(fix, culprit ? 'unsafe' : 'safe', message);
      if (culprit) assert.ok(message.includes(`/${culprit} `), message);
    });
  }
}
