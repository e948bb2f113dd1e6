import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { fixOf, passesPrefilter, runEngine, transformNames } from '../support/engine.mjs';
import { fixtures } from '../support/fixtures.mjs';
import { project } from '../support/project.mjs';

const require = createRequire(import.meta.url);
const { applyTransform } = require('jscodeshift/dist/testUtils');
const { migrate } = require('../../dist/index.cjs');
const folder = project();

for (const { transform, name, input, output, findings, only, unsafe } of fixtures) {
  test(`${transform}/${name}`, () => {
    const filename = folder.path(name);
    const result = migrate(input, { filename, only, unsafe });
    assert.equal(result.code, output);
    assert.equal(
      runEngine(input, filename, { only: only.length > 0 ? only : undefined, unsafe })
        .findings.map((each) => `${each.line}:${each.column} ${each.severity} ${fixOf(each)}`)
        .join(', '),
      findings,
    );
    assert.equal(output === input, name.startsWith('stays-'));
    assert.equal(migrate(output, { filename, only, unsafe }).code, output, 'the output is a fixed point');
    if (unsafe) assert.equal(migrate(input, { filename, only }).code, input, 'an unsafe fix waits to be asked for');

    const asJscodeshift = require(`../../dist/transforms/${transform}.cjs`);
    assert.equal(applyTransform(asJscodeshift, { unsafe }, { path: filename, source: input }), output.trim());

    for (const lineEnd of input.includes('\n') ? ['\r\n', '\r'] : []) {
      const saved = (text) => text.replaceAll('\n', lineEnd);
      assert.equal(migrate(saved(input), { filename, only, unsafe }).code, saved(output));
    }
  });

  test(`${transform}/${name} is the same without the shortcuts`, () => {
    const path = folder.path(name);
    for (const text of [input, output]) {
      const plain = runEngine(text, path, { unsafe, prefilter: false });
      assert.deepEqual(runEngine(text, path, { unsafe }), plain);
      assert.ok(passesPrefilter(text, path) || plain.findings.length === 0);
    }
  });
}

test('each transform has fixtures that change and fixtures that stay', () => {
  for (const name of transformNames) {
    const kinds = fixtures.filter(({ transform }) => transform === name).map(({ input, output }) => input === output);
    assert.deepEqual(new Set(kinds), new Set([true, false]), name);
  }
});
