import { test } from 'node:test';
import { checkFixes } from '../support/engine.mjs';
import { frame, MAIN } from '../support/loads.mjs';

test('whether it always runs', () => {
  const table = {
    safe: [
      'LOAD.name && a;',
      'LOAD.name ? a : b;',
      'if (LOAD.name) a;',
      'a = LOAD;',
      'for (const a of LOAD.list);',
      'for (const a in LOAD);',
      'switch (LOAD.name) {}',
      'LOAD.name?.length;',
      'LOAD.name.trim?.();',
      'class A { static a = LOAD; }',
      'try {} finally { LOAD; }',
      '{ var require2 = require; } require2("./data.json");',
    ],
    'unsafe lazy-load': [
      'a && LOAD;',
      'a ? LOAD : b;',
      'if (a) LOAD;',
      'a ??= LOAD;',
      'const { a = LOAD } = b;',
      'for (const a of b) LOAD;',
      'while (a) LOAD;',
      'switch (a) { case 1: LOAD; }',
      'a?.(LOAD);',
      'a?.[LOAD];',
      'class A { a = LOAD; }',
      'try {} catch { LOAD; }',
      '() => LOAD;',
    ],
    'unsafe lazy-load fs-read': [
      'if (a) { var text = fs.readFileSync(`${import.meta.dirname}/data.json`); } JSON.parse(text);',
      'const text = fs.readFileSync(`${import.meta.dirname}/data.json`); () => JSON.parse(text);',
    ],
    'none inside-try': ['try { LOAD; } catch {}'],
    'none require-cache': ['const { cache } = require; LOAD;', 'delete require.cache.a; LOAD;'],
    '': ['function f() { { var require = mine; } return LOAD; }', 'try {} catch (require) { LOAD; }'],
  };
  checkFixes(MAIN, table, frame);
  checkFixes(MAIN, { safe: ['const cache = other.cache; LOAD;', '{ let require; } LOAD;'] }, frame);
});
