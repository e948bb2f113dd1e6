// The package as a stranger gets it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, test } from 'node:test';
import markdownIt from 'markdown-it';
import { NODE_22 } from '../support/hosts.mjs';
import { Folder, NEW, OLD, project, ROOT, snapshotOfThisRepository } from '../support/project.mjs';

const INSTALLED = 'node_modules/import-attributes-codemod';
let source;
let user;

before(() => {
  // Packing builds again, so it must not happen where other tests are reading dist/.
  source = snapshotOfThisRepository();
  fs.symlinkSync(path.join(ROOT, 'node_modules'), source.path('node_modules'));
  user = project();
  user.succeed('npm', ['install', source.path(source.succeed('npm', ['pack']).trim().split('\n').at(-1))]);
});

function assertWorks(folder) {
  folder.write({ 'a.js': OLD }).succeed('npx', ['--no', 'import-attributes-codemod', 'a.js']);
  assert.equal(folder.read('a.js'), NEW);
  assert.ok(Number.parseInt(folder.succeed('du', ['-sk', 'node_modules'])) < 10_000);
}

test('it installs from a tarball in under 10 MB', () => assertWorks(user));

/** The installed package's files, by their paths in it. */
function packedFiles() {
  const names = fs.readdirSync(user.path(INSTALLED), { recursive: true });
  const files = names.filter((name) => fs.statSync(user.path(`${INSTALLED}/${name}`)).isFile());
  return new Map(files.map((name) => [name, user.read(`${INSTALLED}/${name}`)]));
}

test('it holds no path of the machine that built it', () => {
  const files = packedFiles();
  assert.ok(files.has('dist/cli.cjs'));
  for (const [name, text] of files) {
    for (const folder of [source.root, path.join(ROOT, 'node_modules')]) assert.ok(!text.includes(folder), name);
  }
});

/** A page's links and images, and the anchors that GitHub gives its headings. */
function readPage(text) {
  const tokens = markdownIt().parse(text, {});
  const inline = tokens.flatMap(({ children }) => children ?? []);
  const links = inline.flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []);
  const anchors = tokens
    .filter((_, index) => tokens[index - 1]?.type === 'heading_open')
    .map(({ children }) => children.map(({ content }) => content).join(''))
    .map((title) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  return { links, anchors };
}

test('every relative link in its README and docs leads to a file and a heading that it ships', () => {
  const files = packedFiles();
  const links = [...files.keys()]
    .filter((name) => name.endsWith('.md'))
    .flatMap((page) => readPage(files.get(page)).links.map((link) => ({ page, link })))
    .filter(({ link }) => !URL.canParse(link));
  assert.ok(links.some(({ page }) => page === 'README.md') && links.some(({ page }) => page.startsWith('docs/')));
  const broken = links.filter(({ page, link }) => {
    const [target, anchor] = link.split('#').map(decodeURIComponent);
    const text = files.get(target === '' ? page : path.join(path.dirname(page), target));
    return text === undefined || (anchor !== undefined && !readPage(text).anchors.includes(anchor));
  });
  assert.deepEqual(broken, []);
});

test("the README's first command works in a project made by `pnpm init`, as does the command that it prints", () => {
  const tools = new Folder({ 'package.json': {} });
  const env = { PATH: [tools.path('node_modules/.bin'), path.dirname(NODE_22), process.env.PATH].join(path.delimiter) };
  tools.succeed('npm', ['install', 'pnpm@12'], { env });
  const folder = new Folder({ 'a.js': OLD, 'data.json': {} });
  folder.succeed('pnpm', ['init'], { env });
  assert.match(folder.read('package.json'), /devEngines/);

  const clone = snapshotOfThisRepository();
  const [, line] = /^```sh\n(.*)\n```/m.exec(fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8'));
  const run = (command) => folder.run('sh', ['-c', command.replace('/path/to/clone', clone.root)], { env });
  const { stdout, stderr } = run(`${line} --diff`);
  assert.match(stdout, /^diff /, stderr);
  const second = run(stderr.trimEnd().split('\n').at(-1));
  assert.deepEqual([second.status, second.stderr, folder.read('a.js')], [0, '', NEW]);

  clone.write({ 'lib/cli/help.ts': clone.read('lib/cli/help.ts').replace('Usage:', 'Use:') });
  assert.match(run(`${line} --help`).stdout, /^Use: /);
});

test('it installs from a git URL', () => {
  const folder = project();
  folder.succeed('npm', ['install', `git+file://${source.root}`]);
  assertWorks(folder);
});

test('it installs globally from a git URL, as pre-commit 4.6 does', () => {
  const folder = project({ 'a.js': OLD });
  const args = ['install', '--allow-git=root', '--install-links', '-g', `git+file://${source.root}`];
  folder.succeed('npm', args, { env: { npm_config_prefix: folder.path('global') } });
  folder.succeed(folder.path('global/bin/import-attributes-codemod'), ['a.js']);
  assert.equal(folder.read('a.js'), NEW);
});

test('the library exports migrate alone, to import and to require', () => {
  user.write({
    'use.mjs': `import { createRequire } from 'node:module';
      import { migrate } from 'import-attributes-codemod';
      console.log(Object.keys(createRequire(import.meta.url)('import-attributes-codemod')).join());
      console.log(migrate(${JSON.stringify(OLD)}, { filename: 'a.js' }).code.trim());
      for (const options of [{ filename: 'a.js' }, {}, { filename: 'a.js', only: ['x'] }]) {
        try { migrate(${JSON.stringify(`${OLD}(`)}, options); } catch (error) { console.log(String(error).split(';')[0]); }
      }`,
  });
  assert.deepEqual(user.prints('use.mjs').split('\n'), [
    'migrate',
    NEW.trim(),
    'SyntaxError: a.js:2:2: does not parse: Unexpected token',
    'TypeError: `filename` must be a path',
    'TypeError: unknown transform "x"',
  ]);
});

test('its types stand on their own', () => {
  user.write({
    'use.mts': `import { type Finding, migrate } from 'import-attributes-codemod';
      export const findings: Finding[] = migrate('', { filename: 'a.js', skip: ['require-json'] }).findings;
      // @ts-expect-error
      migrate('', {});`,
  });
  const tsc = path.join(ROOT, 'node_modules/typescript/lib/tsc.js');
  assert.equal(user.succeed(process.execPath, [tsc, '--noEmit', '--strict', '--module', 'nodenext', 'use.mts']), '');
});

test('the real jscodeshift runs a transform, takes --unsafe, and prints what is left', () => {
  const jscodeshift = (name, ...args) =>
    user.succeed(process.execPath, [
      path.join(ROOT, 'node_modules/jscodeshift/bin/jscodeshift.js'),
      '-t',
      `${INSTALLED}/dist/transforms/${name}.cjs`,
      ...args,
    ]);
  const saved = (text) =>
    `\uFEFF${text}export const options = { assert: { type: 'json' } };\n`.replaceAll('\n', '\r\n');
  const legacy = Buffer.from(`// é\n${OLD}`, 'latin1');
  user.write({ 'j/a.js': saved(OLD), 'j/legacy.js': legacy });
  const printed = jscodeshift('assert-to-with', 'j');
  assert.match(printed, /a\.js 2:26 assert-to-with: .*--unsafe/);
  assert.match(printed, /legacy\.js is not UTF-8/);
  assert.deepEqual([user.read('j/a.js'), fs.readFileSync(user.path('j/legacy.js'))], [saved(NEW), legacy]);
  jscodeshift('all', 'j', '--unsafe=true');
  assert.doesNotMatch(user.read('j/a.js'), /assert/);
});

test('the documented jscodeshift command takes every format that a folder run does', () => {
  const [, command] = /^npx jscodeshift ([^`]*)/m.exec(fs.readFileSync(path.join(ROOT, 'docs/command.md'), 'utf8'));
  const script = `<script type="module">\n${OLD}</script>\n`;
  const files = { 'a.mts': OLD, 'a.cts': OLD, 'a.mjs': OLD, 'a.tsx': OLD, 'a.mdx': OLD, 'a.html': script };
  Object.assign(files, {
    'a.vue': `<script>\n${OLD}</script>\n`,
    'a.svelte': `<script>\n${OLD}</script>\n`,
    'a.astro': `---\n${OLD}---\n`,
  });
  for (const [name, text] of Object.entries(files)) user.write({ [`src/${name}`]: text });
  const jscodeshift = path.join(ROOT, 'node_modules/jscodeshift/bin/jscodeshift.js');
  user.succeed(process.execPath, [jscodeshift, ...command.replaceAll('\\\n', '').trim().split(/\s+/)]);
  for (const [name, text] of Object.entries(files))
    assert.equal(user.read(`src/${name}`), text.replace(OLD, NEW), name);
});
