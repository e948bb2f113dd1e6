// Each limit, on both of its sides. test/field shows the real tools failing.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { CASES } from '../support/limit-cases.mjs';
import { judged } from '../support/toolchain.mjs';

const { toolReasons } = createRequire(import.meta.url)('../../lib/engine/explanations.ts');

test('each limit has a case', () => {
  assert.deepEqual(
    Object.keys(CASES).sort(),
    toolReasons()
      .map(({ code }) => code)
      .sort(),
  );
});

for (const [code, { source, names, projects, effect }] of Object.entries(CASES)) {
  test(`${code} ${effect}`, () => {
    const effects = projects.map((files, side) => {
      const onThisSide = (value) => [value].flat().at(side === 0 ? 0 : -1);
      const { verdict, codes, adviceCodes, output } = judged(onThisSide(source), files, onThisSide(names));
      assert.notEqual(verdict, '', 'the script has a finding');
      if (effect === 'changes the form') return output.includes('const name = data.name') ? effect : 'nothing';
      return codes.includes(code) ? 'blocks' : adviceCodes.includes(code) ? 'advises' : 'nothing';
    });
    assert.deepEqual(effects, [effect, 'nothing']);
  });
}
