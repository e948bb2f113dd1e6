import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../support/project.mjs';

const require = createRequire(import.meta.url);
const { codeReasons, toolReasons } = require('../../lib/engine/explanations.ts');
const { explanationOf } = require('../../lib/cli/explain.ts');
const { transforms } = require('../../transforms/index.ts');

const REASONS = [...codeReasons(transforms), ...toolReasons()];

test('no two reasons share a code, and each can be explained', () => {
  const codes = REASONS.map(({ code }) => code);
  assert.equal(new Set(codes).size, codes.length);
  for (const name of [...codes, ...transforms.map((transform) => transform.name)]) {
    assert.match(explanationOf(name, transforms), /What to do: \S/, name);
    assert.doesNotMatch(explanationOf(name, transforms), /undefined\b(?!,|`| \(|\.)/, name);
  }
});

test('a reason in the code has an example, and an unknown tool is called a doubt', () => {
  for (const { code } of codeReasons(transforms)) assert.match(explanationOf(code, transforms), /Example:\n {2}\S/);
  for (const code of ['unknown-with', 'unknown-prefix']) assert.match(explanationOf(code, transforms), /is a doubt/);
});

test('docs/reasons.md lists the codes that there are', () => {
  const { reasonsPage } = require('../../scripts/reasons-page.ts');
  assert.equal(fs.readFileSync(path.join(ROOT, 'docs/reasons.md'), 'utf8'), reasonsPage(), 'run `npm run docs`');
});
