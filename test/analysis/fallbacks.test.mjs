import { test } from 'node:test';
import { frame, MAIN } from '../support/dynamic.mjs';
import { checkFixes } from '../support/engine.mjs';

test('code that tries both keywords is no finding', () => {
  const table = {
    '': [
      'try { await import(file, WITH); } catch { await import(file, ASSERT); }',
      'try { await import(file, ASSERT); } catch { await import(file, WITH); }',
      'import(file, WITH).catch(() => import(file, ASSERT));',
      'isNew ? import(file, WITH) : import(file, ASSERT);',
      'function load() { if (isNew) return import(file, WITH); return import(file, ASSERT); }',
      'function load() { if (isOld) return import(file, ASSERT); return import(file, WITH); }',
      'for (const options of [WITH, ASSERT]) try { await import(file, options); } catch {}',
    ],
    safe: [
      'import(file, WITH); try { await import(file, ASSERT); } catch {}',
      'import(file, WITH).then(() => import(file, ASSERT));',
      "import('./b.js', { assert: { type: 'macro' } });",
      'import(file, WITH); import(file, ASSERT);',
      'try { await import(file, WITH); } catch { await import(other, ASSERT); }',
      'try { await import(file, WITH); } catch {} await import(file, ASSERT);',
      'try { await import(file, ASSERT); } catch { await import(file, ASSERT); }',
      'if (flag) { const a = () => import(file, WITH), b = () => import(file, ASSERT); }',
    ],
  };
  checkFixes(MAIN, table, frame);
});
