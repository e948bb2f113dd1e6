import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { requireHost } from '../support/hosts.mjs';
import { OLD, project, repository } from '../support/project.mjs';

const AWKWARD = 'a, 100%::b#?\n::error::é.js';
const FILES = {
  'z/b.js': OLD,
  [AWKWARD]: OLD,
  'bad.js': `${OLD}(`,
  'note.cjs': "require('./data.json');",
  'clean.js': '',
};

test('json has the designed shape, sorted, on standard output alone', () => {
  const { status, stdout, stderr } = project(FILES).cli(['--reporter', 'json']);
  const report = JSON.parse(stdout);
  assert.deepEqual(
    [status, stderr, Object.keys(report), report.version],
    [2, '', ['version', 'files', 'advice', 'plan', 'summary'], 1],
  );
  assert.deepEqual(
    report.files.map(({ path }) => path),
    [AWKWARD, 'bad.js', 'note.cjs', 'z/b.js'],
  );
  assert.deepEqual(report.files[1], {
    path: 'bad.js',
    changed: false,
    error: 'bad.js:2:2: does not parse: Unexpected token',
    findings: [],
  });
  const message = '`assert` was removed in Node 22';
  const finding = {
    transform: 'assert-to-with',
    message,
    line: 1,
    column: 32,
    endLine: 1,
    endColumn: 38,
    severity: 'error',
    fix: 'safe',
    applied: true,
    reasons: [],
  };
  assert.deepEqual(report.files[3], { path: 'z/b.js', changed: true, findings: [finding] });
  assert.deepEqual(report.summary, { files: 5, changed: 2, failed: 1, applied: 2, errors: 0, notes: 1 });
});

test('under --check, json says what would change and that nothing was applied', () => {
  const [{ changed, findings }] = project({ 'a.js': OLD }).report(['--check']).files;
  assert.deepEqual([changed, findings[0].applied], [true, false]);
});

test('github gives one command for each finding, which a name cannot break', () => {
  const message = '1:32: `assert` was removed in Node 22';
  assert.deepEqual(project(FILES).cli(['--check', '--reporter', 'github']).stdout.split('\n'), [
    `::error file=a%2C 100%25%3A%3Ab#?%0A%3A%3Aerror%3A%3Aé.js,line=1,col=32,title=assert-to-with,endLine=1,endColumn=38::a, 100%25::b#?%0A::error::é.js:${message}`,
    '::error file=bad.js,line=2,col=2::bad.js:2:2: does not parse: Unexpected token',
    `::error file=z/b.js,line=1,col=32,title=assert-to-with,endLine=1,endColumn=38::z/b.js:${message}`,
    '',
  ]);
});

test('sarif passes the 2.1.0 schema, and its URIs lead to the files', () => {
  const folder = project(FILES);
  const log = JSON.parse(folder.cli(['--check', '--reporter', 'sarif']).stdout);
  const Ajv = requireHost('ajv-draft-04');
  const ajv = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false });
  assert.ok(
    ajv.validate(requireHost('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'), log),
    ajv.errorsText(),
  );

  const [{ results, tool, originalUriBaseIds, invocations }] = log.runs;
  const { uri, uriBaseId } = results[0].locations[0].physicalLocation.artifactLocation;
  assert.equal(fileURLToPath(new URL(uri, originalUriBaseIds[uriBaseId].uri)), folder.path(AWKWARD));
  assert.deepEqual(
    results.map(({ level }) => level),
    ['error', 'note', 'error'],
  );
  for (const { ruleId, ruleIndex } of results) assert.equal(tool.driver.rules[ruleIndex].id, ruleId);
  assert.equal(invocations[0].executionSuccessful, false);
});

test("github and sarif give paths from the repository's root, in any folder", () => {
  const files = { 'app/src/a.js': OLD };
  const download = project(files);
  for (const [folder, env] of [[repository(files)], [download, { GITHUB_WORKSPACE: download.root }]]) {
    const as = (reporter) => folder.cli(['--check', '--reporter', reporter], { cwd: 'app', env }).stdout;
    assert.match(as('github'), /^::error file=app\/src\/a\.js,.*::app\/src\/a\.js:1:32: /);
    const [{ results, originalUriBaseIds }] = JSON.parse(as('sarif')).runs;
    const { uri, uriBaseId } = results[0].locations[0].physicalLocation.artifactLocation;
    assert.equal(uri, 'app/src/a.js');
    assert.equal(fileURLToPath(new URL(uri, originalUriBaseIds[uriBaseId].uri)), folder.path(uri));
  }
});

test('sarif doubles the braces of a message', () => {
  const folder = project({ 'a.js': "import './data.json';" });
  const [{ message }] = folder.report(['--check']).files[0].findings;
  const [{ results }] = JSON.parse(folder.cli(['--check', '--reporter', 'sarif']).stdout).runs;
  assert.match(message, /\{/);
  assert.equal(results[0].message.text, message.replaceAll('{', '{{').replaceAll('}', '}}'));
});
