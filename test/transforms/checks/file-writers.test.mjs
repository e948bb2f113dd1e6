import { BOTH, BUMP, FS, LOAD, READ, READ_MANIFEST, REQUIRE, testEvidence, WRITE } from '../../support/evidence.mjs';

testEvidence({
  'a writer in the same program': [READ, { ...BOTH, 'tools/other.js': WRITE }, 'other.js'],
  'the same, for a require after a call': [`run();\n${REQUIRE}`, { ...BOTH, 'tools/other.js': WRITE }, 'other.js'],
  'a writer that keeps the path in a variable': [
    READ,
    {
      'b.js': `${FS}const file = new URL('data.json', import.meta.url);${'\n'.repeat(500)}fs.writeFileSync(file, '');${LOAD}`,
    },
    'b.js',
  ],
  'a writer that runs by itself': [READ, { 'tools/other.js': WRITE }],
  'a writer of another file by that name': [READ, { ...BOTH, 'tools/other.js': WRITE.replace('../', './out/') }],
  'a copy onto it': [READ, { 'b.js': `${FS}fs.copyFileSync('next.json', path.resolve('data.json'));${LOAD}` }, 'b.js'],
  'a helper that builds its name': [
    `save('data');\n${READ}`,
    { 'b.js': 'fs.writeFileSync(`./${name}.json`, text);' },
    'a.js',
  ],
  'its name as a word, with no such helper': [`use('data');\n${READ}`, {}],
  'a helper that saves it': [READ, { 'b.js': `save('data.json', {});${LOAD}` }, 'b.js'],
  'a writer from the working folder': [READ, { 'b.js': `${FS}fs.writeFileSync('data.json', '');${LOAD}` }, 'b.js'],
  'a writer that the module loads': [`import { b } from './tools/b.js';${READ}`, { 'tools/b.js': WRITE }, 'b.js'],
  'a writer that does not parse': [READ, { ...BOTH, 'tools/other.js': `${WRITE} (` }, 'other.js'],
  'a writer in another package': [READ, { ...BOTH, 'tools/other.js': WRITE, 'tools/package.json': {} }],
  'a new version': [READ_MANIFEST, { 'b.js': BUMP + LOAD }, 'b.js'],
  'a help text that names package.json': [
    READ_MANIFEST,
    { 'b.js': `process.stdout.write('See package.json');${LOAD}` },
  ],
  'an error that names it': [`run();\n${READ}\nif (!name) throw new TypeError('data.json has no ' + key);`, {}],
  'a log line that names it': [READ, { 'b.js': `console.log(\`Read data.json in \${time}\`);save(other);${LOAD}` }],
  'a call in a log line': [READ, { 'b.js': `console.log(save('data.json'));${LOAD}` }, 'b.js'],
  'a stream onto package.json': [READ_MANIFEST, { 'b.js': `open('package.json').write(text);${LOAD}` }, 'b.js'],
  'a new version, for another file': [READ, { 'b.js': BUMP + LOAD }],
});
