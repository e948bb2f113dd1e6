import { BOTH, BUMP, FS, LOAD, READ, READ_MANIFEST, REQUIRE, testEvidence, WRITE } from '../../support/evidence.mjs';

const EXEC = "import { execSync } from 'node:child_process';\n";
const starting = (command, files) => ({ 'b.js': `${EXEC}execSync(${command});${LOAD}`, ...files });
const scripts = (all) => ({ 'package.json': { name: 'app', type: 'module', scripts: all } });
const READ_BELOW = READ.replace('./data', './conf/data');
const writing = (call) => ({ 'conf/data.json': { name: 'a' }, 'b.js': `${FS}${call};${LOAD}` });

testEvidence({
  'a version command with a flag': [READ_MANIFEST, starting('`npm --no-git-tag-version version ${kind}`'), 'b.js'],
  'a version command through a wrapper': [READ_MANIFEST, { 'b.js': `npm('version', 'patch');${LOAD}` }, 'b.js'],
  'a command that sets a field': [READ_MANIFEST, starting("'npm pkg set version=2.0.0'"), 'b.js'],
  'a package script that sets the version': [
    READ_MANIFEST,
    starting("'npm run bump'", scripts({ bump: 'npm version minor' })),
    'b.js',
  ],
  'a command that asks for a version': [READ_MANIFEST, starting("'npm --version && npm view a version'")],
  'a package script that nothing starts': [READ_MANIFEST, starting("'ls'", scripts({ bump: 'npm version minor' }))],
  'a path to package.json that a writer imports': [
    READ_MANIFEST,
    {
      'paths.js': "export const FILE = new URL('./package.json', import.meta.url);",
      'b.js': `import { FILE } from './paths.js';fs.writeFileSync(FILE, text);${LOAD}`,
    },
    'paths.js',
  ],
  'a package script that names it': [
    READ,
    starting("'npm run -s make'", scripts({ make: 'echo 1 >data.json' })),
    'b.js',
  ],
  'the same, with no `run`': [READ, starting("'npm test'", scripts({ test: 'make data.json' })), 'b.js'],
  'a script in another language': [READ, starting("'python make.py'", { 'make.py': "open('data.json', 'w')" }), 'b.js'],
  'a command that names it': [READ, starting("'node make.js > data.json'"), 'b.js'],
  'a sentence that names it, where no command is run': [`const help = 'Reads data.json';show(help);${READ}`, {}],
  "a test's title": [`run();${READ}`, { 'a.test.js': "test('data.json', check);" }],
  "a tool's config": [`run();${READ}`, { 'acme.config.js': "export default { ignores: ['data.json'] };" }],
  'a folder that is copied onto its own': [READ_BELOW, writing("fs.cpSync('defaults', 'conf', options)"), 'b.js'],
  'a copy of its folder': [READ_BELOW, writing("fs.cpSync('conf', 'dist', options)")],
  'a computed name in its folder': [READ_BELOW, writing('fs.writeFileSync(`conf/${name}.json`, text)'), 'b.js'],
  'the same, through a variable': [
    READ_BELOW,
    writing("import path from 'node:path'; const to = path.join(root, 'conf', name); fs.writeFileSync(to, text)"),
    'b.js',
  ],
  'a name from a list': [
    READ_BELOW,
    writing("for (const name of ['data']) fs.writeFileSync(`conf/${name}.json`, text)"),
    'b.js',
  ],
  'another file in its folder': [READ_BELOW, writing("fs.writeFileSync('conf/log.txt', text)")],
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
