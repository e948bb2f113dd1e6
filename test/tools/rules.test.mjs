// Each rule, on both of its sides. test/field shows the real tools failing.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { CASES } from '../support/rule-cases.mjs';
import { judged } from '../support/toolchain.mjs';

const require = createRequire(import.meta.url);
const { BUILD_RULES } = require('../../lib/tools/columns.ts');
const { PACKAGE_RULES } = require('../../lib/tools/package-rules.ts');
const { TOOLS } = require('../../lib/tools/table.ts');

test('each rule has a case', () => {
  const rules = [...TOOLS.flatMap(({ rules = [] }) => rules), ...BUILD_RULES, ...PACKAGE_RULES];
  assert.deepEqual(
    rules.map(({ code }) => code).filter((code) => !CASES[code]),
    [],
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
