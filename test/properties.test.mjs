// Random programs that combine forms, names, quotes, semicolons, comments and line ends.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { passesPrefilter, runEngine } from './support/engine.mjs';
import { project } from './support/project.mjs';

const SEED = Number(process.env.SEED ?? 2025);
const RUNS = Number(process.env.RUNS ?? 400);
const DATA = { name: 'demo', version: '1.2.3', class: 'k' };

// Each form binds N to the value of key K. `·` is a gap that a comment may fill, and `¶` ends a statement.
const FORMS = [
  "import·D·from·'./data.json'·assert·{·type:·'json'·}¶const N = D.K¶",
  "import·D·from·'./data.json'·with·type:·'json'¶const N = D.K¶",
  "import·D·from·'./data'¶const N = D.K¶",
  "import·{·K·as·N·}·from·'./data.json'¶",
  "import·{·'K'·as·N·,·}·from·'./data.json'·assert·{·type:·'json'·}¶",
  "import·D·,·{·K·as·N·}·from·'json!./data.json'¶",
  "import·{·default·as·D·,·K·as·N·}·from·'./data.json'¶",
  "import·*·as·D·from·'./data.json'¶const N = D·.·K¶",
  "import·*·as·D·from·'./data.json'¶const N = (D)·.default·['K']¶",
  "export·{·K·as·D·}·from·'./data.json'¶const N = 'V'¶",
  "const·{·K:·N·}·=·await·import·(·'./data.json'·)¶",
  "const N = (await import(·'./data.json'·,·{·assert:·{·type:·'json'·}·}·)).default.K¶",
  "const N = await import(`./data.json`).then((m) => m·['K'])¶",
  "const·D·=·require·(·'./data.json'·)¶const N = D.K¶",
  "let·{·K:·N·}·=·require·(·'!!json-loader!./data.json'·)¶",
  "import·{·createRequire·as·D·}·from·'node:module'¶const·Dr·=·D(·import.meta.url·)¶const N = Dr(·'./data'·).K¶",
  "import·D·,·{·readFileSync·as·Dr·}·from·'fs'¶const·N·=·JSON.parse(·Dr(new URL('./data.json', import.meta.url))·).K¶",
];
const NAMES = ['data', 'dataJson', 'name', 'pkg', 'json', 'm1', '$', 'données', 'from', 'assert'];
const OPENERS = ['', '#!/usr/bin/env node\n', "'use strict';\n", '// header\n\n', '\uFEFF'];
// Statements that a missing semicolon would join to the one before.
const NEIGHBOURS = ['', '', ';[0].map(String)¶', ';(() => {})()¶', ';`x`.trim()¶', '{ const data = 0 }\n'];

const programs = fc
  .record({
    parts: fc.array(
      fc.tuple(fc.constantFrom(...FORMS), fc.constantFrom(...Object.keys(DATA)), fc.constantFrom(...NEIGHBOURS)),
      { minLength: 1, maxLength: 4 },
    ),
    names: fc.shuffledSubarray(NAMES, { minLength: 4 }),
    gaps: fc.array(fc.constantFrom(' ', ' ', ' ', ' ', ' ', ' ', '\t', '\u00a0', 'block', 'line'), {
      minLength: 1,
      maxLength: 40,
      size: 'max',
    }),
    opener: fc.constantFrom(...OPENERS),
    quote: fc.constantFrom("'", '"'),
    ending: fc.constantFrom(';\n', '\n', ';', ';\n\n', '; // end\n'),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  })
  .map(({ parts, names, gaps, opener, quote, ending, lineEnd }) => {
    const body = parts.map(([form, key, neighbour], index) => {
      const words = { N: names[index], D: `d${index}`, Dr: `r${index}`, K: key, V: DATA[key] };
      return form.replace(/\b(?:N|Dr?|K|V)\b/g, (word) => words[word]) + neighbour;
    });
    let count = 0;
    const text = `${opener}${body.join('')}console.log(${names.slice(0, parts.length)})¶`
      .replace(/·/g, () => {
        const gap = gaps[count++ % gaps.length];
        return { block: ` /* c${count} */ `, line: ` // c${count} \n` }[gap] ?? gap;
      })
      .replaceAll('¶', ending)
      .replaceAll("'", quote)
      .replaceAll('\n', lineEnd);
    return { text, lineEnd, prints: parts.map(([, key]) => DATA[key]).join(' ') };
  });

const folder = project();
const path = folder.path('main.js');
const migrated = (text, switches) => runEngine(text, path, { unsafe: true, ...switches });
const check = (property) => fc.assert(fc.property(programs, property), { seed: SEED, numRuns: RUNS });

test('the output is a fixed point that keeps every comment and line end', () => {
  const comments = (text) => text.match(/c\d+ /g)?.sort() ?? [];
  check(({ text, lineEnd }) => {
    const { code } = migrated(text);
    assert.deepEqual(migrated(code).findings, []);
    assert.deepEqual(comments(code), comments(text));
    if (text.includes(lineEnd)) assert.doesNotMatch(code.replaceAll(lineEnd, ''), /[\r\n]/);
  });
});

test('the pre-filter and the dry run change no finding and no edit', () => {
  check(({ text }) => {
    const plain = migrated(text, { prefilter: false });
    assert.ok(passesPrefilter(text, path));
    assert.deepEqual(migrated(text), plain);
    assert.deepEqual(migrated(text, { isDryRun: true }), plain);
  });
});

test('the output prints the values on Node 22', () => {
  const samples = fc.sample(programs, { seed: SEED, numRuns: RUNS });
  const codes = samples.map(({ text }) => migrated(text).code);
  folder.write(Object.fromEntries(codes.map((code, index) => [`p${index}.js`, code])));
  folder.write({
    'main.js': `for (let i = 0; i < ${RUNS}; i++) await import(\`./p\${i}.js\`).catch((e) => console.log(e.name));`,
  });
  const lines = folder.prints().split('\n');
  samples.forEach(({ text, prints }, index) => assert.equal(lines[index], prints, `${text}\nbecame\n${codes[index]}`));
});
