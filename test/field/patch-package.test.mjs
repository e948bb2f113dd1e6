// The printed commands, with the real patch-package. They have to mend the project, and harm nobody else.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { commandsIn } from '../support/doctor.mjs';
import { environmentOf } from '../support/managers.mjs';
import { Folder, OLD } from '../support/project.mjs';

// A project's own scripts have to run here. None of the packages below has an install script.
const env = { ...environmentOf('npm'), npm_config_ignore_scripts: 'false', npm_config_prefer_offline: 'true', CI: '1' };
const shell = (folder, script, cwd) => folder.succeed('sh', ['-ec', script], { env, cwd });

const packed = new Folder();
function pack(name, manifest, main) {
  packed.write({
    [`${name}/package.json`]: { name, version: '1.0.0', type: 'module', ...manifest },
    [`${name}/index.js`]: main,
    [`${name}/data.json`]: {},
  });
  shell(packed, 'npm pack', name);
  return `file:${packed.path(`${name}/${name}-1.0.0.tgz`)}`;
}
const tool = pack('tool', { dependencies: { inner: pack('inner', {}, OLD) } }, "import 'inner';");
const loads = (folder, name) => shell(folder, `node --input-type=module -e "import '${name}'"`, 'app');

/** Follows the report in a subfolder of a repository, and installs afresh. */
function patched(manifest) {
  const folder = new Folder({ 'app/package.json': { name: 'app', version: '1.0.0', ...manifest } });
  folder.git('init', '--quiet');
  shell(folder, 'npm install', 'app');
  const { stdout } = folder.cli(['--doctor'], { cwd: 'app' });
  shell(folder, `${commandsIn(stdout)}\nnpm ci`, 'app');
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.devDependencies })) loads(folder, name);
  return { folder, screen: stdout.replace(/\s+/g, ' ') };
}

test("a patch for a tool reaches neither the package's users nor a production install", () => {
  const { folder, screen } = patched({ devDependencies: { tool }, scripts: { prepare: 'echo kept > mark' } });
  assert.doesNotMatch(screen, /postinstall|would not reach/);
  shell(folder, 'rm mark && npm ci --omit=dev && npm pack', 'app');
  assert.equal(folder.read('app/mark'), 'kept\n');

  const user = new Folder({ 'package.json': {} });
  shell(user, `npm install ${folder.path('app/app-1.0.0.tgz')}`);
  const installed = fs.readdirSync(user.path('node_modules')).filter((name) => !name.startsWith('.'));
  assert.deepEqual(installed, ['app']);
  assert.deepEqual(Object.keys(JSON.parse(user.read('node_modules/app/package.json')).scripts), ['prepare']);
});

test("a published package is told that its own dependency's patch would not reach its users", () => {
  const { folder, screen } = patched({ dependencies: { 'yahoo-finance2': '2.12.4' } });
  assert.match(screen, /A patch would not reach the users of app/);
  const { dependencies, scripts } = JSON.parse(folder.read('app/package.json'));
  assert.deepEqual([Object.keys(dependencies), Object.keys(scripts)], [['yahoo-finance2'], ['prepare']]);
});

test("an application's patch is applied in production, beside an earlier one for a tool", () => {
  const { folder } = patched({ private: true, devDependencies: { tool } });
  shell(folder, 'npm install yahoo-finance2@2.12.4', 'app');
  shell(folder, `${commandsIn(folder.cli(['--doctor'], { cwd: 'app' }).stdout)}\nnpm ci --omit=dev`, 'app');
  loads(folder, 'yahoo-finance2');
});
