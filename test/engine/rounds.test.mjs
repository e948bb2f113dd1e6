// Random programs that combine forms, names, quotes, semicolons, comments and line ends.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { passesPrefilter, runEngine } from '../support/engine.mjs';
import { project } from '../support/project.mjs';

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
  "const N = {·...·require(·'./data.json'·)·}.K¶",
  "const N = {...require('./data.json')}.K¶",
  "const N = {...await import('./data.json')}.default.K¶",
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

test('the pre-filter changes no finding and no edit', () => {
  check(({ text }) => {
    const plain = migrated(text, { prefilter: false });
    assert.ok(passesPrefilter(text, path));
    assert.deepEqual(migrated(text), plain);
  });
});

test('the pre-filter loses no AMD list', () => {
  const gaps = fc.array(fc.constantFrom('', ' ', '\n', '/* (a) [b] */', '// c (\n'), { minLength: 5, maxLength: 5 });
  const calls = fc.constantFrom(
    'require·(·[·LIST·]·, show)',
    "define·(·'name',·[·LIST·], show)",
    'requirejs·(·[·LIST·]·)',
  );
  const findsTheSame = (call, [...gap]) => {
    const text = call.replace(/·/g, () => gap.pop()).replace('LIST', "'json!./data.json'");
    assert.equal(migrated(text, { prefilter: false }).findings.length, 1);
    assert.ok(passesPrefilter(text, path));
    assert.deepEqual(migrated(text), migrated(text, { prefilter: false }));
  };
  fc.assert(fc.property(calls, gaps, findsTheSame), { seed: SEED, numRuns: RUNS });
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

// Programs that work, and that a default run may change only where they go on printing the same.
const REQUIRE = "require('./FILE')";
const READ = 'JSON.parse(fs.readFileSync(file))';
const PLACES = ['LOAD', 'LOAD', 'LOAD', 'flag ? LOAD : { list: [], rows: [] }', '(() => LOAD)()', '(bump(), LOAD)'];
const STEPS = [
  'bump();',
  'if (flag) bump();',
  'await later();',
  'flag = !flag;',
  "path.join('a', 'b');",
  'log(V.count);',
  'V.count += 1;',
  'V.list.sort();',
  'log([...V.list].sort());',
  'for (const row of V.rows) log(row.id);',
  'for (const row of V.rows) row.id += 1;',
  'V.rows.forEach((row) => log(row.id++));',
  'V.rows.filter((row) => row.id).forEach((row) => (row.id = 0));',
  '{ const { list } = V; flag && list.pop(); }',
  '{ const copy = { ...V }; copy.count = 9; log(copy); }',
  '{ const copy = { ...V }; copy.list.push(9); }',
  '(flag ? V.list : []).reverse();',
  'Object.values(V).forEach((part) => part.shift?.());',
  'empty(V.list);',
  'log(first(V.rows));',
  'delete first(V.rows)?.id;',
];
// The writer does not spell the file's name out, so that the checks inside the module decide.
const PRELUDE = `import fs from 'node:fs';
import path from 'node:path';
import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
const file = new URL('./' + 'STEM' + '.json', import.meta.url);
const log = (value) => globalThis.lines.push(JSON.stringify(value));
let flag = true, count = 0;
function bump() { fs.writeFileSync(file, JSON.stringify({ count: ++count, list: [2, 3], rows: [{ id: 5 }] })); }
const later = async () => bump();
const empty = (list) => { list.length = 0; };
const first = (list) => list[0];
`;

const loads = fc.tuple(fc.constantFrom(...PLACES), fc.constantFrom(READ, REQUIRE, REQUIRE, REQUIRE));
const steps = fc.array(fc.tuple(fc.constantFrom(...STEPS), fc.nat()), { maxLength: 2 });
const workingPrograms = fc.array(fc.tuple(loads, steps), { minLength: 1, maxLength: 3 }).map((parts) => {
  const body = parts.flatMap(([[place, load], after], index) => [
    `const v${index} = ${place.replace('LOAD', load)};`,
    ...after.map(([step, pick]) => step.replace('V', `v${pick % (index + 1)}`)),
  ]);
  return `${PRELUDE}${body.join('\n')}\n${parts.map((_, index) => `log(JSON.stringify(v${index}));`).join('\n')}\n`;
});

test('a default run leaves what a working program prints', () => {
  const texts = fc
    .sample(workingPrograms, { seed: SEED, numRuns: RUNS })
    .map((text, i) => text.replaceAll('FILE', 'STEM.json').replaceAll('STEM', `d${i}`));
  const data = Object.fromEntries(
    texts.map((_, i) => [`d${i}.json`, { count: 0, list: [3, 1, 2], rows: [{ id: 1 }] }]),
  );
  const main = `for (let i = 0; i < ${RUNS}; i++) { globalThis.lines = []; await import(\`./p\${i}.js\`); console.log(lines.join()); }`;
  const place = project(data);
  const codes = texts.map((text) => runEngine(text, place.path('p.js')).code);
  const [before, after] = [texts, codes].map((programs) =>
    place
      .write({ ...data, 'main.js': main, ...Object.fromEntries(programs.map((code, i) => [`p${i}.js`, code])) })
      .prints()
      .split('\n'),
  );
  texts.forEach((text, i) => assert.equal(after[i], before[i], `${text}\nbecame\n${codes[i]}`));
  assert.ok(codes.filter((code, i) => code !== texts[i]).length > RUNS / 5, 'holding everything back proves nothing');
});
