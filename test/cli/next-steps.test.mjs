// What a report tells its reader to type, and what happens when they type something else.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { programFor } from '../support/hosts.mjs';
import { CLI, CREATE_REQUIRE, NEW, OLD, project, repository } from '../support/project.mjs';
import { installed, SOURCES, tsconfig } from '../support/toolchain.mjs';

const require = createRequire(import.meta.url);
const { quoted } = require('../../lib/text/shell-words.ts');

const lastLineOf = (text) => text.trimEnd().split('\n').at(-1).trim();
const planOf = (files) => project({ 'a.js': SOURCES.plain, ...files }).report(['--check']).plan;
const commandsOf = (files) => planOf(files).flatMap(({ commands }) => commands);

test('the last line of a failing hook fixes the staged files and no other, whatever they are called', (t) => {
  if (!programFor(t, 'bash')) return;
  const names = ["it's $HOME.js", '-rf.js', 'a;touch ran.js', 'line\nend.js', '(shop)/[id].js', '!not.js'];
  const folder = repository(Object.fromEntries(names.map((name) => [name, OLD])));
  folder.git('add', '.');
  folder.write({ 'other.js': OLD });
  folder.succeed('bash', ['-c', lastLineOf(folder.cli(['--staged']).stdout)]);
  assert.deepEqual(
    names.map((name) => folder.read(name)),
    names.map(() => NEW),
  );
  assert.equal(folder.read('other.js'), OLD);
});

test('the last line of a failing hook names no file that a run would leave as it is', () => {
  const lazy = `${CREATE_REQUIRE}export const load = () => require('./data.json');\n`;
  const folder = repository({ 'a.js': OLD, 'lazy.js': lazy });
  folder.git('add', '.');
  assert.match(lastLineOf(folder.cli(['--staged']).stdout), / a\.js$/);
});

test('fixes on adjacent lines each show their own diff', () => {
  const { stdout } = project({ 'a.js': OLD + OLD.replace('import data', 'import again') }).cli(['--check']);
  assert.match(stdout, /a\.js:1:\d+\n {2}- import data .*\n {2}\+ import data .*\n {2}a\.js:2:\d+\n {2}- import again/);
});

test('words are quoted for cmd and PowerShell', () => {
  const inBoth = (word) => ['cmd', 'powershell'].map((shell) => quoted(word, shell));
  assert.deepEqual(inBoth('src/a.js'), ['src/a.js', 'src/a.js']);
  assert.deepEqual(inBoth('next@^13.5.11'), ['"next@^13.5.11"', '"next@^13.5.11"']);
  assert.deepEqual(inBoth("$a's %PATH%.js"), [`"$a's "^%"PATH"^%".js"`, "'$a''s %PATH%.js'"]);
});

test('a formatter that cannot parse a repair is upgraded before it is run', () => {
  const { stdout } = project({ 'a.js': OLD, '.prettierrc': {}, ...installed('prettier@2.8.8') }).cli();
  assert.match(stdout, /\n {2}npm install -D .?prettier@\^3\.1\.1.?\n\nThen format .*\n.* --write a\.js\n/);
});

test('a tool that will fail on a repair is named before the repair is made', () => {
  const folder = project({ 'a.js': OLD, ...installed(['prettier@2.8.8', 'webpack@4.47.0']) });
  for (const flags of [[], ['--check'], ['--doctor']]) {
    const { stdout } = folder.cli(flags);
    assert.match(stdout, /Prettier 2\.8\.8 cannot parse `with`/);
    assert.doesNotMatch(stdout, /No known limit applies to .*prettier/);
  }
  assert.equal(folder.read('a.js'), OLD);
});

test('the plan has every step that frees a finding, in the commands of the package manager', () => {
  const tools = installed(['webpack@5.50.0', 'prettier@2.8.8']);
  const adding = {
    'package-lock.json': 'npm install',
    'pnpm-lock.yaml': 'pnpm add',
    'yarn.lock': 'yarn add',
    'bun.lock': 'bun add',
  };
  for (const [lockFile, add] of Object.entries(adding)) {
    assert.deepEqual(commandsOf({ ...tools, [lockFile]: '{}' }).sort(), [
      `${add} -D prettier@^3.1.1`,
      `${add} -D webpack@^5.84.0`,
    ]);
  }
});

test('a step names the direct dependency, and the workspace that has it', () => {
  const member = { name: 'app', type: 'module', devDependencies: { tsup: '^7.2.0 <7.3' } };
  const files = {
    'package.json': { workspaces: ['app'] },
    'app/package.json': member,
    'app/src/a.js': OLD,
    'a.js': '',
  };
  assert.deepEqual(commandsOf(files), ['npm install --workspace app -D tsup@^7.3.0']);
});

test("a wrapper's tool is updated where that is enough", () => {
  assert.deepEqual(commandsOf(installed('vite@5.0.0 > esbuild@0.19.5')), ['npm update esbuild']);
});

test('a step with no command is printed as its sentence', () => {
  const { stdout } = project({ 'a.js': SOURCES.plain, ...installed('webpack@4.47.0') }).cli();
  assert.match(stdout, /^1\. webpack 4\.47\.0 [^]*project of its own[^]*\nThen run this again:/m);
  assert.doesNotMatch(stdout, /npm install/);
});

test('a setting is one step, in the config that states it', () => {
  const extending = { extends: '../tsconfig.json', include: ['.'] };
  const [step, ...others] = planOf({
    ...installed('vite@7.0.0'),
    ...tsconfig({ module: 'es2022' }),
    'app/tsconfig.json': extending,
    'app/a.ts': SOURCES.plain.replace('./', '../'),
  });
  assert.deepEqual([step.code, step.findings, others], ['tsconfig-module', 1, []]);
  assert.match(step.text, / in tsconfig\.json/);
});

test('a step that frees nothing is left out', () => {
  const lazy = `${CREATE_REQUIRE}export const load = () => require('./data.json');\n`;
  assert.deepEqual(planOf({ ...installed('prettier@2.8.8'), 'a.js': lazy }), []);
});

test('--unsafe is not offered for what a tool cannot take', () => {
  const { stdout } = project({ ...installed('webpack@4.47.0'), 'a.js': OLD, 'b.js': SOURCES.named }).cli();
  assert.match(stdout, /webpack 4\.47\.0 cannot parse/);
  assert.doesNotMatch(stdout, /--unsafe/);
});

test('--unsafe is not offered for a generated file', () => {
  const { stdout } = project({ 'a.js': `// Generated by a script. Do not edit.\n${SOURCES.required}` }).cli();
  assert.match(stdout, /--explain generated-file/);
  assert.doesNotMatch(stdout, /--unsafe/);
});

test('a published package with no engines is told which Node it now needs', () => {
  const folder = project({ 'package.json': { name: 'lib', type: 'module', exports: './a.js' }, 'a.js': OLD });
  assert.match(folder.cli().stdout, /lib is published[^]*18\.20/);
});

test('no line of prose is wider than the terminal, or than 100 columns', (t) => {
  if (!programFor(t, 'script')) return;
  const folder = project({ ...installed('tsup@7.2.0 > esbuild@0.18.20'), 'a.js': OLD, 'b.js': SOURCES.named });
  const widthOf = (text) =>
    Math.max(
      ...text
        .split(/\r?\n/)
        .filter((line) => !line.includes(CLI))
        .map(({ length }) => length),
    );
  assert.ok(widthOf(folder.cli(['--verbose']).stdout) <= 100);
  const command = `stty cols 60; '${process.execPath}' '${CLI}' --verbose`;
  assert.ok(widthOf(folder.run('script', ['-qc', command, '/dev/null'], { env: { NO_COLOR: '1' } }).stdout) <= 60);
});

test('--dry-run and --dry mean --check', () => {
  const folder = project({ 'a.js': OLD });
  for (const flag of ['--dry-run', '--dry'])
    assert.deepEqual([folder.cli([flag]).status, folder.read('a.js')], [1, OLD]);
});

test('a repair of `assert` ends with the doctor, and one in compiled source with the build', () => {
  const scripts = { build: 'tsc' };
  const output = (files) => project({ 'package.json': { type: 'module', scripts }, ...files }).cli().stdout;
  assert.match(
    output({ 'a.js': OLD }),
    /Nothing is left in your source\.\n.*\n\nIf Node still fails.*\n.* --doctor\n$/,
  );
  assert.match(output({ 'a.mts': OLD }), /build again.*\n {2}npm run build\n/);
  assert.match(output({ 'src/a.js': OLD }), /build again.*\n {2}npm run build\n/);
  for (const name of ['a.js', 'src/a.test.js', 'vite.config.mts'])
    assert.doesNotMatch(output({ [name]: OLD }), /npm run build/, name);
  const compiled = { ...installed('typescript@5.9.0'), ...tsconfig({ outDir: 'dist' }), 'a.ts': OLD };
  assert.match(project(compiled).cli().stdout, /build again.*\n {2}npx --no-install tsc\n/);
});

test('an upgrade that a repair calls for comes before the formatter, though the plan has it too', () => {
  const files = installed('prettier@2.8.8', { scripts: { lint: 'prettier --check .' } });
  const { stdout } = project({ ...files, 'a.js': OLD, 'b.js': SOURCES.required }).cli();
  assert.match(stdout, /upgrade the tools.*\n {2}npm install -D prettier@[^]*format the changed files[^]*optional/);
});

test('code that could not be followed is named, and is not said to work', () => {
  const { stdout } = project({ 'a.js': "export const options = { assert: { type: 'json' } };\n" }).cli();
  assert.match(stdout, /needs a look[^]*a\.js:1:26/);
  assert.doesNotMatch(stdout, /works|Nothing is left|Nothing has to be done/);
});

test('a folder that exists is taken literally in a glob', () => {
  const folder = project({ 'app/(shop)/a.js': OLD, 'app/[id]/b.js': OLD, 'app/shop/c.js': OLD, 'app/i/d.js': OLD });
  const { files } = folder.report(['--check', 'app/(shop)/*.js', 'app/[id]/*.js']);
  assert.deepEqual(
    files.map((file) => file.path),
    ['app/(shop)/a.js', 'app/[id]/b.js'],
  );
});

test('the SARIF and GitHub reports have the codes and the end of each finding', () => {
  const folder = project({ ...installed('webpack@4.47.0'), 'a.js': OLD });
  assert.match(
    folder.cli(['--reporter', 'github']).stdout,
    /webpack-version.*endColumn=38|endColumn=38.*webpack-version/,
  );
  const [result] = JSON.parse(folder.cli(['--reporter', 'sarif']).stdout).runs[0].results;
  assert.equal(result.locations[0].physicalLocation.region.endColumn, 38);
  assert.match(JSON.stringify(result.properties), /webpack-version/);
});

test('a folder with a leading dash is never a flag in a command', () => {
  const folder = project({
    'package.json': { private: true, workspaces: ['-app'] },
    '-app/package.json': { name: '--global', type: 'module', devDependencies: { webpack: '5.50.0' } },
    '-app/a.js': "import data from '../data.json';\n",
  });
  assert.deepEqual(folder.report(['--check']).plan[0].commands, ['npm install --workspace ./-app -D webpack@^5.84.0']);
});

test('a run that holds a fix for a doubt ends with the --verify command, if a check could settle it', () => {
  const typed = `${CREATE_REQUIRE}const data = require('./data.json');\nconsole.log(data.name.length, data);\n`;
  const output = (scripts) =>
    project({ ...installed('typescript@5.9.0', { scripts }), ...tsconfig(), 'a.ts': typed }).cli().stdout;
  assert.match(output({ typecheck: 'tsc --noEmit' }), /1 more fix\. .*\n.*cli\.cjs --verify\n$/);
  assert.doesNotMatch(output({}), /cli\.cjs --verify/);
});

test('once a repair is written, the warning about an unknown tool does not advise --verify', () => {
  const files = { 'package.json': { type: 'module', scripts: { build: 'frobnicate a.js' } }, 'a.js': OLD };
  const { stdout } = project(files).cli();
  assert.match(stdout, /warning +frobnicate[^]*not\s+known\s+to\s+take/);
  assert.doesNotMatch(stdout + project(files).report().advice.join(), /--verify/);
});

test('no command is given for a formatter that may not parse the fix', () => {
  const tools = installed('prettier@2.8.8', { scripts: { format: 'prettier --write src' } });
  const sources = { 'a.js': SOURCES.required, 'src/b.js': SOURCES.required, 'src/data.json': {} };
  for (const args of [[], ['--unsafe']]) {
    const { stdout } = project({ ...tools, ...sources }).cli(args);
    assert.match(stdout, /^Fixed/);
    assert.doesNotMatch(stdout, /prettier --write/);
  }
});
