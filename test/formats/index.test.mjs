// The fixtures show the edits. Here the frameworks' own compilers take the results.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { runEngine } from '../support/engine.mjs';
import { fixtures } from '../support/fixtures.mjs';
import { requireHost } from '../support/hosts.mjs';
import { NAMED, NEW, OLD, project, withTool } from '../support/project.mjs';

const folder = project();
const migrate = (name, text, switches) => runEngine(text, folder.path(name), switches);
const outputOf = (name) =>
  migrate(name, fixtures.find((fixture) => fixture.name === name).input, { unsafe: true }).code;
const fixesOf = (name, text) => migrate(name, text).findings.map(({ fix }) => fix);

test('Vue compiles a macro that reads through the default import', () => {
  const { parse, compileScript } = requireHost('@vue/compiler-sfc');
  const { content } = compileScript(parse(outputOf('setup.input.vue')).descriptor, { id: 'x' });
  assert.match(content, /default: dataJson\.version/);
});

test('Svelte compiles the result', () => {
  assert.match(
    requireHost('svelte/compiler').compile(outputOf('component.input.svelte'), {}).js.code,
    /const \{ name \} = data/,
  );
});

test('Astro lifts getStaticPaths to where it still sees its data', async () => {
  const { code } = await requireHost('@astrojs/compiler').transform(outputOf('page.input.astro'));
  assert.match(code, /import data from[^]*data\.list\.map[^]*createComponent\([^]*const \{ name \} = data/);
});

test('MDX compiles the results, but for the attribute, which MDX 3 cannot parse', async () => {
  const { compile } = await import(pathToFileURL(requireHost.resolve('@mdx-js/mdx')));
  const withoutAttributes = (name) => outputOf(name).replaceAll(" with { type: 'json' }", '');
  assert.match(String(await compile(withoutAttributes('page.unsafe.input.mdx'))), /version: pkg\.version/);
  assert.match(
    String(await compile(withoutAttributes('names-in-content.unsafe.input.mdx'))),
    /export const \{name\} = data/,
  );

  await assert.rejects(compile(NEW), /Could not parse/);
  const site = project({
    'a.mdx': "import data from './data.json';\n",
    'b.js': NAMED,
    ...withTool('@mdx-js/mdx', '3.1.1'),
  });
  assert.deepEqual(site.verdicts(), ['note unsafe', 'error safe']);
});

test('Svelte before 5.33.17 cannot parse attributes, so its components are left', () => {
  const component = `<script>${NEW}</script>`;
  assert.throws(() => requireHost('svelte-5.33.16/compiler').compile(component, {}), /Unexpected token/);
  const verdictUnder = (version) =>
    project({ 'a.svelte': `<script>${NAMED}</script>`, ...withTool('svelte', version) }).verdicts();
  assert.deepEqual([verdictUnder('5.33.16'), verdictUnder('5.33.17')], [['note unsafe'], ['note safe']]);
});

test('a name that only the outer script can reach is left to a person', () => {
  const text = `<script>export const title = name;</script>\n<script setup>\n${NAMED}</script>\n`;
  assert.deepEqual(
    migrate('a.vue', text).findings.map(({ fix }) => fix),
    ['none'],
  );
});

test('two scripts of one component do not take the same new name', () => {
  const { code } = migrate(
    'a.svelte',
    `<script module>\n${NAMED}</script>\n<script>\nimport { version } from './data.json';\n</script>`,
  );
  assert.deepEqual(code.match(/import \w+/g), ['import data', 'import dataJson']);
});

test('an exported Svelte snippet keeps compiling', () => {
  const { compile } = requireHost('svelte/compiler');
  const component = (snippets) => `<script module>export { row };</script>\n<script>\n${NAMED}</script>\n${snippets}`;
  const direct = component('{#snippet row()}{name}{/snippet}');
  const indirect = component('{#snippet row()}{@render cell()}{/snippet}{#snippet cell()}{name}{/snippet}');
  const apart = component('{#snippet cell()}{name}{/snippet}').replace('export { row }', 'export const row = 1');
  assert.deepEqual(
    [direct, indirect, apart].flatMap((text) => fixesOf('a.svelte', text)),
    ['none', 'none', 'safe'],
  );
  for (const text of [direct, indirect, apart])
    assert.ok(compile(migrate('a.svelte', text, { unsafe: true }).code, {}).js);
});

test("Astro's front matter is where its compiler finds it", async () => {
  const { parse } = requireHost('@astrojs/compiler');
  const pages = [
    `<!-- <b> -->\n---\n${OLD}---\n`,
    `Text\n---\n${OLD}---\n`,
    `<p></p>\n---\n${OLD}---\n`,
    `---\nconst a = \`\n---\n\`;\n${OLD}---\n`,
    `---\n/*\n---\n*/ const a = "---", b = /\`/; // ---\n${OLD}---\n`,
    `--- ${OLD.trim()} ---\n`,
    `---\nconst a = 1; ---\n${OLD}---\n`,
  ];
  for (const page of pages) {
    const frontMatter = (await parse(page)).ast.children.find(({ type }) => type === 'frontmatter')?.value ?? '';
    assert.equal(migrate('a.astro', page).code, frontMatter.includes('assert') ? page.replace('assert', 'with') : page);
  }
  assert.match(migrate('a.astro', `// The home page\n---\n${OLD}---\n`).code, / with /);
});

test('an import in an expression of MDX is text, and prose is no error', () => {
  const examples = [
    `<Code code={\`\n\n${OLD}\`} />`,
    `{\`\${{}}\n\n${OLD}\`}`,
    `{/*\n\n${OLD}*/}`,
    `import duties are high, ${OLD}`,
  ];
  for (const text of examples) assert.deepEqual(fixesOf('a.mdx', text), [], text);
  for (const text of [
    ...examples.slice(0, 3),
    'A `{` and a \\{',
    '```\n{\n```',
    '{ never closed',
    "{a && <p>It's</p>}",
  ])
    assert.equal(fixesOf('a.mdx', `${text}\n\n${OLD}`).length, 1, text);
});

test('a script with server templating is no error, and still loses a plain `assert`', () => {
  for (const tag of ['{{ user | json }}', '<%= user %>', '<?php echo $user ?>', '@Html.Raw(user)', '${user}']) {
    const page = `<script type="module">\n${OLD}${NAMED}const user = ${tag};\n</script>`;
    assert.equal(migrate('a.html', page).code, page.replace('assert', 'with'));
  }
});

test('a parse error has the line and column of the real file', () => {
  assert.match(
    project({ 'a.html': `<p>é</p>\n<script type="module">${OLD}  (;</script>` }).cli().stderr,
    /a\.html:3:4:/,
  );
});

const FRAMES = {
  'a.vue': (code) => `<script setup>\n${code}</script>\n`,
  'a.svelte': (code) => `<script>\n${code}</script>\n`,
  'a.astro': (code) => `---\n${code}---\n`,
  'a.html': (code) => `<script type="module">\n${code}</script>\n`,
  'a.md': (code) => `~~~js\n${code}~~~\n`,
  'a.mdx': (code) => `import './a.css';\n${code}`,
};

for (const [name, frame] of Object.entries(FRAMES)) {
  test(`${name} takes a byte-order mark and the ignore comments`, () => {
    const inMarkup = (comment) => (name.endsWith('mdx') ? `{/* ${comment} */}\n\n` : `<!-- ${comment} -->\n`);
    assert.equal(migrate(name, `\uFEFF${frame(OLD)}`, { unsafe: true }).code, `\uFEFF${frame(NEW)}`);
    const ignored = `// import-attributes-ignore: on purpose\n${OLD}`;
    assert.equal(migrate(name, frame(`${ignored}import './conf';\n`)).findings.length, 1);
    for (const text of [
      frame(`// import-attributes-ignore-file\n${OLD}`),
      inMarkup('import-attributes-ignore') + frame(OLD),
      `${frame(OLD)}\n${inMarkup('import-attributes-ignore-file: a reason')}`,
    ]) {
      assert.deepEqual(migrate(name, text).findings, [], text);
    }
  });
}
